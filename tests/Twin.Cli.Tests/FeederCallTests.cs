using System.Text.Json;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

public sealed class FeederCallTests : IDisposable
{
    // It spans a midnight, so the baseline has to be carried from one day to the next.
    private const string NightCall =
        "feeder.windows=[{start: 2022-01-12T22:00, end: 2022-01-13T04:00, importLimitKw: 12}]";

    private static readonly string[] Week =
    [
        "--preset",
        "paper",
        "--homes",
        "9",
        .. Days("2022-01-10", "2022-01-17"),
        .. Set("feeder.homes=6", "battery.ageYears=5"),
    ];

    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("none")]
    [InlineData("35")]
    public async Task The_baseline_is_the_same_run_without_the_call(string usualKw)
    {
        await RunAsync([.. Week, "--out", _folder["without"], .. Set($"feeder.importLimitKw={usualKw}")]);
        await RunAsync([.. Week, "--out", _folder["with"], .. Set($"feeder.importLimitKw={usualKw}", NightCall)]);
        var without = await ExportAsync(_folder["without"], "--feeders");
        var with = await ExportAsync(_folder["with"], "--feeders");

        Assert.Contains(with, row => row["baselineKw"] > row["netKw"] + 10);
        Assert.All(without.Zip(with), pair => Assert.Equal(pair.First["netKw"], pair.Second["baselineKw"], 1e-6));
        Assert.All(with.Where(row => row.Time.Day >= 15), row => Assert.Equal(row["netKw"], row["baselineKw"]));
    }

    [Theory]
    [InlineData("true", "importLimitKw: 4", 22, 8, 14, 14, 14, 11)]
    [InlineData("false", "importLimitKw: 4", 22, 22, 14, 0, 0, 0)]
    [InlineData("true", "exportLimitKw: 4", 22, 22, 0, 0, 0, 0)]
    public async Task A_call_reports_what_was_requested_and_delivered_and_the_rebound(
        string coordinated,
        string limit,
        double baselineKwh,
        double netKwh,
        double requestedKwh,
        double deliveredKwh,
        double reboundKwh,
        double reboundKw
    )
    {
        const string Start = "2024-01-10T00:00:00Z";
        string[] car =
        [
            "--preset",
            "paper",
            "--prices",
            _folder.Series("prices.csv", "price_eur_per_mwh", Start, [10, 20, 100, 200, 300]),
            .. Set(
                "strategy=unidirectional",
                "ev.capacityKwh=55",
                "ev.initialSoe=0.4",
                "load.scale=0",
                "pv.peakKw=0",
                "mobility.tripRate=0",
                "forecast.method=perfect"
            ),
            .. Set(
                $"feeder.coordinated={coordinated}",
                $"feeder.windows=[{{start: {Start}, end: 2024-01-10T02:00:00Z, {limit}}}]"
            ),
        ];

        var call = Assert.Single(Calls(await RunAsync(car)));

        Assert.Equal(Time(Start).AddHours(2), Time(call.GetProperty("end").GetString()!));
        Assert.Equal(
            [baselineKwh, netKwh, requestedKwh, deliveredKwh, reboundKwh, reboundKw],
            ((string[])["baselineKwh", "netKwh", "requestedKwh", "deliveredKwh", "reboundKwh", "reboundPeakKw"]).Select(
                key => Math.Round(call.GetProperty(key).GetDouble(), 6)
            )
        );
        Assert.Contains("Delivered (kWh)", await Cli.TextAsync(["run", .. car]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2022-01-12T19:00")]
    [InlineData("2022-01-13T00:00")]
    [InlineData("2022-01-13T02:00")]
    public async Task A_fork_that_changes_nothing_keeps_the_digest_and_the_calls_figures(string at)
    {
        var parent = await RunAsync([
            .. Week,
            "--out",
            _folder["parent"],
            .. Set("feeder.importLimitKw=35", "feeder.exportLimitKw=20", NightCall),
        ]);

        var fork = await Cli.JsonAsync("fork", _folder["parent"], "--at", at);

        Assert.Equal(parent.Digest(), fork.Digest());
        Assert.Equal(parent.GetProperty("feeders").GetRawText(), fork.GetProperty("feeders").GetRawText());
    }

    [Fact]
    public async Task A_call_made_in_a_fork_is_measured_against_the_parent()
    {
        await RunAsync([.. Week, "--out", _folder["parent"]]);

        var fork = await Cli.JsonAsync([
            "fork",
            _folder["parent"],
            "--at",
            "2022-01-12T21:00",
            "--out",
            _folder["fork"],
            .. Set(NightCall),
        ]);

        Assert.True(Assert.Single(Calls(fork)).GetProperty("deliveredKwh").GetDouble() > 10);
        Assert.All(
            (await ExportAsync(_folder["parent"], "--feeders")).Zip(await ExportAsync(_folder["fork"], "--feeders")),
            pair => Assert.Equal(pair.First["netKw"], pair.Second["baselineKw"], 1e-6)
        );
    }

    public void Dispose() => _folder.Dispose();

    private static JsonElement.ArrayEnumerator Calls(JsonElement run) =>
        run.GetProperty("feeders")[0].GetProperty("calls").EnumerateArray();
}
