using System.Text.Json;

namespace Twin.SystemTests;

public class DigestTests(RunningSystem system) : SystemTest(system)
{
    [Fact]
    public async Task A_fleet_has_its_embedded_digest() => await AssertWholeAsync(await RunFleetAsync());

    [Fact]
    public async Task Copies_of_a_service_share_the_work_and_change_nothing()
    {
        string[] copied = ["optimizer", "battery-twin", "coordinator"];
        await Shared.UpAsync([.. copied.Select(service => $"{service}=2")]);
        try
        {
            await AssertWholeAsync(await RunFleetAsync());

            foreach (var service in copied)
            {
                Assert.InRange(
                    await Shared.MetricAsync($"{service}-2", "twin_hop_duration_seconds_count"),
                    1,
                    double.MaxValue
                );
            }
        }
        finally
        {
            await Shared.UpAsync([.. copied.Select(service => $"{service}=1")]);
        }

        Assert.False(File.Exists(Path.Combine(Shared.Folder, "optimizer-2.pid")));
    }

    [Fact]
    public async Task Both_hosts_agree_under_a_binding_feeder_limit_with_the_transformer()
    {
        const double LimitKw = 20;
        string[] street =
        [
            "--homes",
            "8",
            .. Runs.Set(
                "feeder.homes=4",
                "stepMinutes=60",
                "period.start=2022-01-10",
                "period.end=2022-01-15",
                $"feeder.importLimitKw={LimitKw}"
            ),
        ];
        static double PeakKw(JsonElement run) =>
            run.GetProperty("feeders").EnumerateArray().Max(feeder => feeder.GetProperty("peakImportKw").GetDouble());

        var alone = await Runs.RunAsync([.. street, .. Runs.Set("feeder.coordinated=false")]);
        var embedded = await Runs.RunAsync(street);
        var distributed = await Runs.RunAsync([.. street, .. Server]).InTime();

        Assert.InRange(PeakKw(alone), LimitKw + 1, double.MaxValue);
        Assert.InRange(PeakKw(distributed), 0, LimitKw + 1e-6);
        Assert.Equal(embedded.Digest(), distributed.Digest());
    }

    [Fact]
    public async Task Both_hosts_agree_on_field_homes_with_a_tariff_reserves_and_an_outage()
    {
        using var folder = new ScratchFolder();
        var hours = Enumerable
            .Range(0, 24 * 20)
            .Select(hour => $"{Runs.Time("2021-12-31T23:00Z").AddHours(hour):s}Z,50,40,30\n");
        var reserves = folder.Write(
            "reserves.csv",
            "time,fcr_n_eur_per_mw,fcr_d_up_eur_per_mw,fcr_d_down_eur_per_mw\n" + string.Concat(hours)
        );
        string[] street =
        [
            Checkout.Path("examples/street.yaml"),
            "--preset",
            "field",
            "--reserves",
            reserves,
            .. Runs.Set("tariff.use=goteborg-energi-2026"),
        ];

        var embedded = await Runs.RunAsync(street);
        var distributed = await Runs.RunAsync([.. street, .. Server]).InTime();

        Assert.NotEqual(0, embedded.GetProperty("reserves").GetProperty("heldEur").GetDouble());
        Assert.NotEqual(0, embedded.Mean("unservedKwh"));
        Assert.Equal(embedded.Digest(), distributed.Digest());
        Assert.Equal(embedded.Mean("finalCostEur"), distributed.Mean("finalCostEur"));
    }
}
