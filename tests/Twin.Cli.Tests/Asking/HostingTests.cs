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
    public async Task On_a_network_it_names_what_a_plain_run_passes_with_one_car_more()
    {
        string[] street =
        [
            .. Days,
            "--network",
            Checkout.Path("examples/street/Master.dss"),
            .. Runs.Set("strategy=uncontrolled", "pv.peakKw=0", "load.scale=0.5"),
        ];
        Dictionary<string, string> hoursOfLimit = new()
        {
            ["voltage"] = "voltageViolationHours",
            ["cable"] = "cableOverloadHours",
            ["transformer"] = "transformerOverloadHours",
        };
        async Task<JsonElement> FeederAsync(double share)
        {
            var settings = Runs.Set("feeder.coordinated=false", FormattableString.Invariant($"ev.share={share}"));
            return (await Runs.RunAsync([.. street, .. settings])).Items("feeders")[0];
        }

        var uncontrolled = (await Cli.JsonAsync(["hosting", .. street])).Items("cases")[0];

        var held = await FeederAsync(uncontrolled.Number("evShare"));
        var failed = await FeederAsync(uncontrolled.Number("evShare") + 0.0002);
        Assert.All(hoursOfLimit.Values, hours => Assert.Equal(0, held.Number(hours)));
        Assert.True(failed.Number(hoursOfLimit[uncontrolled.GetProperty("limitedBy").GetString()!]) > 0);
    }

    [Fact]
    public async Task A_street_without_a_limit_is_refused() =>
        Assert.Contains("feeder.importLimitKw", await Cli.RefusalAsync("hosting"));

    private static double OverloadHours(JsonElement run) => run.Items("feeders")[0].Number("overloadHours");

    private static Task<JsonElement> PlainRunAsync(string[] settings, double share) =>
        Runs.RunAsync([.. Street, .. Runs.Set([.. settings, FormattableString.Invariant($"ev.share={share}")])]);
}
