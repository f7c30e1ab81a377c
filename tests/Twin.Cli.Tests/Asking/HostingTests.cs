using System.Text.Json;

namespace Twin.Cli.Tests.Asking;

public sealed class HostingTests(Served served) : IClassFixture<Served>
{
    private static readonly string[] Days = Runs.Days("2022-01-10", "2022-01-14");
    private static readonly string[] Street =
    [
        .. Days,
        "--homes",
        "8",
        "--preset",
        "paper",
        .. Runs.Set("feeder.importLimitKw=40"),
    ];

    private static readonly Dictionary<string, string[]> SettingsOfCase = new()
    {
        ["uncontrolled"] = ["strategy=uncontrolled", "feeder.coordinated=false"],
        ["alone"] = ["feeder.coordinated=false"],
        ["coordinated"] = ["feeder.coordinated=true"],
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Plain_runs_hold_up_to_each_share_and_fail_just_above_it(bool onServer)
    {
        var hosting = await Cli.JsonAsync(["hosting", .. Street, .. served.Host(onServer)]);

        var cases = hosting.Items("cases");
        Assert.Equal(SettingsOfCase.Keys, cases.Select(way => way.GetProperty("name").GetString()));
        Assert.Equal(
            ["import-limit", "import-limit", null],
            cases.Select(way => way.GetProperty("limitedBy").GetString())
        );
        foreach (var (way, settings) in cases.Zip(SettingsOfCase.Values))
        {
            var share = way.Number("evShare");
            Assert.Equal(0, OverloadHours(await PlainRunAsync(settings, share / 2)));
            Assert.Equal(0, OverloadHours(await PlainRunAsync(settings, share)));
            Assert.True(share == 1 || OverloadHours(await PlainRunAsync(settings, share + 0.0002)) > 0);
        }

        var coordinated = await PlainRunAsync(SettingsOfCase["coordinated"], share: 1);
        var alone = await PlainRunAsync(SettingsOfCase["alone"], share: 1);
        Assert.Equal(
            coordinated.Mean("finalCostEur") - alone.Mean("finalCostEur"),
            hosting.Number("coordinationCostEur"),
            1e-9
        );
    }

    [Fact]
    public async Task A_limit_that_coordination_keeps_only_by_leaving_cars_short_is_named()
    {
        var hosting = await Cli.JsonAsync([
            "hosting",
            .. Street,
            .. Runs.Set("feeder.importLimitKw=14", "load.scale=0.2", "mobility.km={mean: 220, min: 200, max: 240}"),
        ]);

        Assert.Equal("missed-pickup", hosting.Items("cases")[2].GetProperty("limitedBy").GetString());
    }

    [Fact]
    public async Task On_a_network_it_names_the_voltage_when_that_gives_way()
    {
        string[] street =
        [
            .. Days,
            "--network",
            Checkout.Path("examples/street/Master.dss"),
            .. Runs.Set("ev.chargerKw=7.4", "network.cableAmps=5000"),
        ];
        var withoutCars = await Runs.RunAsync([.. street, .. Runs.Set("ev.share=0")]);
        var leastVolts = withoutCars.Items("feeders")[0].Number("minVolts") - 1;

        var hosting = await Cli.JsonAsync([
            "hosting",
            .. street,
            .. Runs.Set(FormattableString.Invariant($"network.minVolts={leastVolts}")),
        ]);

        var uncontrolled = hosting.Items("cases")[0];
        Assert.Equal("voltage", uncontrolled.GetProperty("limitedBy").GetString());
        Assert.InRange(uncontrolled.Number("evShare"), 0.0001, 0.9);
        Assert.Equal(withoutCars.Number("homes"), hosting.Number("homes"));
    }

    [Fact]
    public async Task A_street_without_a_limit_is_refused() =>
        Assert.Contains("feeder.importLimitKw", await Cli.RefusalAsync("hosting"));

    private static double OverloadHours(JsonElement run) => run.Items("feeders")[0].Number("overloadHours");

    private static Task<JsonElement> PlainRunAsync(string[] settings, double share) =>
        Runs.RunAsync([.. Street, .. Runs.Set([.. settings, FormattableString.Invariant($"ev.share={share}")])]);
}
