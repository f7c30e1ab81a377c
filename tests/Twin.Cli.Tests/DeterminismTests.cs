using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

public class DeterminismTests
{
    private static readonly string[] Fleet = ["--homes", "12", .. Days("2022-03-20", "2022-04-03")];

    [Fact]
    public async Task Digest_and_figures_are_the_same_whatever_the_threads_or_cohorts()
    {
        var first = await RunAsync(Fleet);

        foreach (
            var other in (string[][])
                [
                    [],
                    ["--threads", "1"],
                    ["--threads", "2"],
                    Set("feeder.homes=1"),
                    Set("feeder.homes=5", "name=another"),
                ]
        )
        {
            var again = await RunAsync([.. Fleet, .. other]);
            Assert.Equal(first.Digest(), again.Digest());
            Assert.Equal(first.GetProperty("mean").GetRawText(), again.GetProperty("mean").GetRawText());
        }
    }

    [Theory]
    [InlineData("seed=2")]
    [InlineData("tariff.vat=0.2")]
    [InlineData("ev.kmPerKwh=5.91")]
    public async Task Other_trips_prices_or_cars_give_another_digest(string setting)
    {
        string[] uncontrolled = [.. Fleet, .. Set("strategy=uncontrolled")];

        Assert.NotEqual(
            (await RunAsync(uncontrolled)).Digest(),
            (await RunAsync([.. uncontrolled, .. Set(setting)])).Digest()
        );
    }

    [Fact]
    public async Task Nothing_up_to_a_step_depends_on_later_load_or_sun()
    {
        const int Steps = 6 * 24,
            LastKept = (3 * 24) + 19;
        using var folder = new ScratchFolder();
        var random = new Random(1);
        var prices = folder.Series(
            "prices.csv",
            "price_eur_per_mwh",
            "2022-06-01T00:00Z",
            Enumerable.Range(0, Steps).Select(_ => 300 * random.NextDouble())
        );
        double[] load = [.. Enumerable.Range(0, Steps).Select(_ => 3 * random.NextDouble())];
        double[] sun =
        [
            .. Enumerable.Range(0, Steps).Select(step => step % 24 is > 3 and < 20 ? 700 * random.NextDouble() : 0),
        ];

        async Task<List<string>> RowsAsync(string method, double later)
        {
            IEnumerable<double> Changed(double[] values) =>
                values.Select((value, step) => step > LastKept ? later * value : value);

            var run = folder[$"{method}-{later}"];
            await RunAsync([
                "--prices",
                prices,
                "--out",
                run,
                .. Set($"forecast.method={method}", "tariff.v2gPriceRatio=0"),
                "--load",
                folder.Series("load.csv", "load_kwh", "2022-06-01T00:00Z", Changed(load)),
                "--irradiance",
                folder.Series("sun.csv", "ghi_w_per_m2", "2022-06-01T00:00Z", Changed(sun)),
            ]);
            return (await ExportAsync(run)).ConvertAll(row => row.Line);
        }

        var plain = await RowsAsync("persistence", 1);
        var changed = await RowsAsync("persistence", 0.05);
        Assert.Equal(plain[..(LastKept + 1)], changed[..(LastKept + 1)]);
        Assert.NotEqual(plain[LastKept + 1], changed[LastKept + 1]);

        // The same change does reach back where the forecast may see it, so this test can fail.
        Assert.NotEqual(
            (await RowsAsync("perfect", 1))[..(LastKept + 1)],
            (await RowsAsync("perfect", 0.05))[..(LastKept + 1)]
        );
    }
}
