using System.Text.Json;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

/// <summary>The warm-up and the open end, which keep a run's ends from making its figures.</summary>
public sealed class RunEndsTests : IDisposable
{
    private static readonly string[] Field = ["--preset", "field", "--homes", "3", .. Set("mobility.plugInBoost=0.7")];

    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_warmed_run_is_the_later_part_of_a_longer_one(bool ownFiles)
    {
        string[] homes = [.. Field, .. ownFiles ? ReferenceYear : [], .. Set("forecast.method=transformer")];
        await RunAsync([
            .. Days("2022-03-21", "2022-04-02"),
            .. homes,
            .. Set("period.warmUpDays=0"),
            "--out",
            _folder["long"],
        ]);

        var warmed = await RunAsync([.. Days("2022-03-28", "2022-04-02"), .. homes, "--out", _folder["warmed"]]);

        var rows = await ExportAsync(_folder["warmed"]);
        var later = (await ExportAsync(_folder["long"])).Where(row => row.Time >= rows[0].Time);
        Assert.Equal(5 * 24, warmed.GetProperty("steps").GetInt32());
        Assert.Equal(later.Select(row => row.Line), rows.Select(row => row.Line));
        Assert.Equal(rows.Sum(row => row.ImportKwh) / 3, warmed.Mean("importKwh"), 1e-6);
    }

    [Fact]
    public async Task Where_the_inputs_begin_with_the_period_their_first_days_stand_in()
    {
        double[] week = [.. Enumerable.Range(0, 168).Select(hour => 20.0 + (hour * 37 % 300))];
        var once = _folder.Series("once.csv", "eur_per_mwh", "2022-01-17T00:00Z", week);
        var twice = _folder.Series("twice.csv", "eur_per_mwh", "2022-01-10T00:00Z", [.. week, .. week]);
        string[] homes = [.. Field, .. Days("2022-01-17T00:00Z", "2022-01-24T00:00Z")];

        var stoodIn = await RunAsync([.. homes, "--prices", once]);

        Assert.Equal((await RunAsync([.. homes, "--prices", twice])).Digest(), stoodIn.Digest());
    }

    [Theory]
    [InlineData("2022-02-07T13:00")]
    [InlineData("2022-02-07T20:00")]
    [InlineData("2022-02-09T05:00")]
    public async Task A_warmed_run_forks_and_verifies(string at)
    {
        string[] street = Set("feeder.importLimitKw=15", "tariff.capacity.eurPerKwMonth=3");
        var parent = await RunAsync([
            .. Field,
            .. Days("2022-02-07T13:00", "2022-02-10T09:00"),
            .. street,
            "--out",
            _folder["parent"],
        ]);

        var same = await Cli.JsonAsync("fork", _folder["parent"], "--at", at, "--set", "name=b", "--out", _folder["b"]);
        await Cli.JsonAsync("fork", _folder["parent"], "--at", at, "--set", "ev.maxSoe=1", "--out", _folder["c"]);

        Assert.Equal(parent.Digest(), same.Digest());
        Assert.True((await Cli.JsonAsync("verify", _folder["c"])).GetProperty("ok").GetBoolean());
    }

    [Fact]
    public async Task An_open_end_is_no_pickup_and_the_batterys_energy_is_counted()
    {
        var prices = _folder.Series("prices.csv", "eur_per_mwh", "2022-01-09T23:00Z", Enumerable.Repeat(100.0, 48));
        string[] home = ["--preset", "paper", "--prices", prices, .. Set("forecast.method=perfect", "ev.reserveSoe=0")];

        var run = await RunAsync([.. home, .. Set("period.openEnd=true"), "--out", _folder["open"]]);

        var last = (await ExportAsync(_folder["open"]))[^1];
        var usedUpKwh = (0.6 * 79) - (last["soe"] * last["capacityKwh"]);
        string[] parts = ["netEnergyCostEur", "batteryCostEur", "fixedCostEur", "storedEnergyCostEur"];
        Assert.InRange(last["soe"], 0.1, 0.78);
        Assert.Equal(0, run.Mean("missedPickups"));
        Assert.Equal(usedUpKwh * 1.25 * 0.1498, run.Mean("storedEnergyCostEur"), 1e-9);
        Assert.Equal(parts.Sum(part => run.Mean(part)), run.Mean("finalCostEur"), 1e-9);
    }

    [Theory]
    [InlineData("uncontrolled")]
    [InlineData("unidirectional")]
    [InlineData("aging-aware")]
    [InlineData("min-energy-cost")]
    [InlineData("min-degradation")]
    public async Task Fifty_field_homes_do_not_all_charge_in_the_first_night_or_the_last(string strategy)
    {
        await RunAsync([.. Street("field", strategy), "--out", _folder["street"]]);

        int[] charging =
        [
            .. (await ExportAsync(_folder["street"]))
                .GroupBy(row => row.Time)
                .Select(homes => homes.Count(row => row["gridToVehicleKwh"] > 0)),
        ];
        var atTheEnds = charging[..12].Concat(charging[^12..]).Max();
        Assert.InRange(atTheEnds, 0, 25);
        Assert.InRange(atTheEnds, 0, 1.25 * charging[12..^12].Max());
    }

    [Theory]
    [InlineData("uncontrolled", "period.warmUpDays")]
    [InlineData("min-degradation", "period.openEnd")]
    public async Task A_released_preset_warns_of_a_peak_at_an_end(string strategy, string cure)
    {
        string[] street = [.. Street("realistic", strategy), .. Set("mobility.departure.deviation=3")];
        string[] otherEnd = Set(cure == "period.openEnd" ? "period.warmUpDays=2" : "period.openEnd=true");
        static bool Names(JsonElement run, string key) =>
            run.GetProperty("warnings").GetRawText().Contains(key, StringComparison.Ordinal);

        Assert.True(Names(await RunAsync([.. street, .. otherEnd]), cure));
        Assert.False(Names(await RunAsync([.. street, .. Set("period.warmUpDays=2", "period.openEnd=true")]), cure));
    }

    public void Dispose() => _folder.Dispose();

    private static string[] Street(string preset, string strategy) =>
        ["--preset", preset, "--homes", "50", .. Days("2022-01-10", "2022-01-24"), .. Set($"strategy={strategy}")];
}
