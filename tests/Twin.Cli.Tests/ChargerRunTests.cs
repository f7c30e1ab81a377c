using System.Text.Json;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

/// <summary>Whole runs behind a charger that is not ideal.</summary>
public sealed class ChargerRunTests : IDisposable
{
    private static readonly string[] Week = Days("2022-08-15", "2022-08-22");

    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_car_that_cannot_discharge_halves_the_mean_gain_of_two_like_homes()
    {
        var trips = _folder.Write("trips.csv", "departure,arrival,km\n2022-08-17T06:00Z,2022-08-17T15:00Z,40\n");
        var load = _folder.Series("load.csv", "load_kwh", "2022-08-14T00:00Z", Enumerable.Repeat(0.5, 240));
        async Task<JsonElement> CompareAsync(params string[] settings) =>
            await Cli.JsonAsync([
                "compare",
                "--preset",
                "paper",
                "--trips",
                trips,
                "--load",
                load,
                .. Week,
                .. Set(settings),
            ]);

        var alone = await CompareAsync();
        var both = await CompareAsync("homes=2", "population.groups={one-way: {share: 0.5, ev.dischargeKw: 0}}");

        static double GainEur(JsonElement compared) =>
            compared.GetProperty("gainEur").GetProperty("aging-aware").GetDouble();
        static double GivenKwh(JsonElement compared) =>
            compared.GetProperty("strategies").GetProperty("aging-aware").Mean("dischargedKwh");
        Assert.True(GainEur(alone) > 1);
        Assert.Equal(GainEur(alone) / 2, GainEur(both), 1e-6);
        Assert.Equal(GivenKwh(alone) / 2, GivenKwh(both), 1e-6);
    }

    [Theory]
    [InlineData("ev.chargerKw")]
    [InlineData("ev.dischargeKw")]
    public async Task A_limit_below_the_least_power_is_refused(string limit) =>
        Assert.Contains(
            $"ev.minKw (1.38) is above {limit} (1)",
            await Cli.RefusalAsync(["run", "--preset", "field", .. Week, .. Set($"{limit}=1")])
        );

    [Theory]
    [InlineData(-900, true)]
    [InlineData(100, false)]
    public async Task A_run_says_how_many_plans_a_work_limit_cut_short(double spot, bool saysSo)
    {
        var prices = _folder.Series(
            "prices.csv",
            "price_eur_per_mwh",
            "2022-08-14T22:00Z",
            Enumerable.Repeat(spot, 24)
        );
        var run = await RunAsync([
            .. Set(
                "preset=paper",
                "mobility.tripRate=0",
                "ev.chargerEfficiency=0.8",
                "ev.overheadKw=0.4",
                "ev.minKw=4.14"
            ),
            "--prices",
            prices,
        ]);

        var warnings = run.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetString()!);
        Assert.Equal(
            saysSo,
            warnings.Any(warning => warning.Contains("work limit cut short: ", StringComparison.Ordinal))
        );
    }

    public void Dispose() => _folder.Dispose();
}
