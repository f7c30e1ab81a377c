using System.Text.Json;

namespace Twin.Cli.Tests.Networks;

public sealed class OutageTests : IDisposable
{
    private const string Start = "2022-06-08T19:00Z";
    private const string End = "2022-06-09T19:00Z";

    private readonly ScratchFolder _folder = new();

    private static string[] Outage => Runs.Set($"feeder.outages=[{{start: '{Start}', end: '{End}'}}]");

    private static string[] Fleet =>
        [
            "--homes",
            "6",
            .. Runs.Days("2022-06-06", "2022-06-12"),
            .. Runs.Set(
                "ev.backup=true",
                "ev.capacityKwh=20",
                "ev.overheadKw=0.2",
                "ev.minKw=1.38",
                "mobility.tripRate=0.5"
            ),
        ];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("strategy=aging-aware", "stepMinutes=60")]
    [InlineData("strategy=uncontrolled", "stepMinutes=15")]
    [InlineData("feeder.importLimitKw=25", "forecast.method=perfect")]
    public async Task Nothing_before_it_depends_on_it_and_in_it_every_island_balances(string one, string other)
    {
        string[] fleet = [.. Fleet, .. Runs.Set(one, other)];
        await Runs.RunAsync([.. fleet, "--out", _folder["calm"]]);
        var run = await Runs.RunAsync([.. fleet, .. Outage, "--out", _folder["out"]]);
        var calm = await Runs.ExportAsync(_folder["calm"]);
        var rows = await Runs.ExportAsync(_folder["out"]);

        Assert.All(calm.Zip(rows).Where(pair => pair.First.Time < Runs.Time(Start)), pair =>
            Assert.Equal($"{pair.First.Line},0", pair.Second.Line)
        );
        Assert.All(calm.Zip(rows), pair => Assert.Equal(pair.First["loadKwh"], pair.Second["loadKwh"], 1e-12));
        var during = rows.FindAll(IsInOutage);
        Assert.All(during, row =>
        {
            Assert.Equal(0, row.ImportKwh + row.ExportKwh);
            Assert.Equal(row["loadKwh"], row["pvToHomeKwh"] + row["vehicleToHomeKwh"] + row["unservedKwh"], 1e-9);
            Assert.Equal(row["pvKwh"], row["pvToHomeKwh"] + row["pvToVehicleKwh"] + row["pvCurtailedKwh"], 1e-9);
            Assert.True(row["vehicleToHomeKwh"] == 0 || row["soe"] >= 0.1 - 1e-9);
            Assert.True(IsPluggedIn(row) || row["unservedKwh"] == row["loadKwh"]);
        });
        Assert.Contains(during, row => row["pvToVehicleKwh"] > 0);
        Assert.Contains(during, row => row["vehicleToHomeKwh"] is > 0 and < 0.3);
        Assert.Equal(rows.Sum(row => row["unservedKwh"]) / 6, run.Mean("unservedKwh"), 1e-9);

        var figures = OutageOf(run);
        Assert.Equal(during.Sum(row => row["unservedKwh"]), Number(figures, "unservedKwh"), 1e-9);
        Assert.Equal(during.Sum(row => row["loadKwh"] - row["unservedKwh"]), Number(figures, "islandKwh"), 1e-9);
    }

    [Fact]
    public async Task The_rebound_is_what_the_feeder_draws_beyond_the_run_without_the_outage()
    {
        string[] fleet = [.. Fleet, .. Runs.Set("strategy=uncontrolled", "pv.peakKw=0", "stepMinutes=60")];
        await Runs.RunAsync([.. fleet, "--out", _folder["calm"]]);
        var run = await Runs.RunAsync([.. fleet, .. Outage, "--out", _folder["out"]]);
        var calm = await Runs.ExportAsync(_folder["calm"], "--feeders");
        var rows = await Runs.ExportAsync(_folder["out"], "--feeders");

        var after = rows.FindIndex(row => row.Time == Runs.Time(End));
        var extraKw = calm.Zip(rows, (without, with) => with["netKw"] - without["netKw"]).Skip(after).Take(24).ToList();

        // The baseline's batteries age as the booked ones do, so it is not quite the calm run.
        Assert.InRange(extraKw.Sum(), 20, 200);
        Assert.Equal(extraKw.Sum(), Number(OutageOf(run), "reboundKwh"), 0.1);
        Assert.Equal(extraKw.Max(), Number(OutageOf(run), "reboundPeakKw"), 0.1);
        Assert.All(calm.Zip(rows), pair => Assert.Equal(pair.First["netKw"], pair.Second["baselineKw"], 0.1));
    }

    [Theory]
    [InlineData("ev.backup=false")]
    [InlineData("ev.dischargeKw=0")]
    [InlineData("ev.share=0")]
    public async Task A_home_without_a_car_that_backs_it_up_goes_dark_with_its_roof(string setting)
    {
        var run = await Runs.RunAsync([.. Fleet, .. Outage, .. Runs.Set(setting), "--out", _folder["run"]]);

        var during = (await Runs.ExportAsync(_folder["run"])).FindAll(IsInOutage);

        Assert.All(during, row =>
            Assert.Equal((row["loadKwh"], row["pvKwh"]), (row["unservedKwh"], row["pvCurtailedKwh"]))
        );
        Assert.Contains(during, row => row["pvKwh"] > 1);
        Assert.Equal(0, run.Mean("holdOutHours"));
    }

    [Fact]
    public async Task A_house_draws_its_car_down_to_the_floor_and_pays_the_overhead()
    {
        // From 60 % to 10 % of 20 kWh is 10 kWh. Each hour takes (1 + 0.2) / 0.8 = 1.5, so the seventh finds 1 left.
        var load = _folder.Series("load.csv", "load_kwh", "2022-01-09T23:00Z", Enumerable.Repeat(1.0, 24));
        string[] settings = Runs.Set(
            "ev.backup=true",
            "ev.capacityKwh=20",
            "ev.chargerEfficiency=0.8",
            "ev.overheadKw=0.2",
            "ev.minKw=4.14",
            "pv.peakKw=0",
            "mobility.tripRate=0",
            "feeder.outages=[{start: 2022-01-10T00:00, end: 2022-01-10T09:00}]"
        );

        await Runs.RunAsync([
            "--preset",
            "paper",
            "--load",
            load,
            .. Runs.Days("2022-01-10", "2022-01-11"),
            .. settings,
            "--out",
            _folder["run"],
        ]);
        var rows = await Runs.ExportAsync(_folder["run"]);

        Assert.Equal([0, 0, 0, 0, 0, 0, 0.4, 1, 1, 0], rows.Take(10).Select(row => Math.Round(row["unservedKwh"], 6)));
        Assert.Equal(0.1, rows[8]["soe"], 1e-9);
    }

    [Fact]
    public async Task Hold_out_times_are_those_of_outages_that_begin_at_each_hour()
    {
        // A small battery and a trip, so that islands end both ways.
        string[] home =
        [
            .. Runs.Days("2022-03-07", "2022-03-08"),
            .. Runs.Set("ev.backup=true", "ev.capacityKwh=8", "stepMinutes=60"),
        ];
        var run = await Runs.RunAsync([.. home, "--out", _folder["calm"]]);
        var heldHours = new List<int>();
        for (var hour = 0; hour < 24; hour++)
        {
            var outage = Runs.Set($"feeder.outages=[{{start: 2022-03-07T{hour:00}:00, end: 2022-03-08}}]");
            await Runs.RunAsync([.. home, .. outage, "--out", _folder[$"{hour}"]]);
            var rows = await Runs.ExportAsync(_folder[$"{hour}"]);
            heldHours.Add(rows.Skip(hour).TakeWhile(row => row["unservedKwh"] == 0).Count());
        }

        Assert.InRange(heldHours.Count(hours => hours >= 4), 1, 20);
        Assert.Equal(heldHours.Average(), run.Mean("holdOutHours"), 1e-9);
        Assert.Equal(heldHours.Count(hours => hours >= 4) / 21.0, run.Mean("rideThrough4hShare"), 1e-9);
        Assert.Equal(0, run.Mean("rideThrough24hShare"));
    }

    [Fact]
    public async Task An_island_is_followed_over_midnight_for_three_days_at_most()
    {
        var settings = Runs.Set(
            "ev.backup=true",
            "ev.capacityKwh=2000",
            "mobility.tripRate=0",
            "strategy=uncontrolled"
        );

        var run = await Runs.RunAsync([.. Runs.Days("2022-03-07", "2022-03-12"), .. settings]);

        Assert.Equal(Enumerable.Range(1, 120).Average(left => Math.Min(left, 72)), run.Mean("holdOutHours"), 1e-9);
        Assert.Equal(1, run.Mean("rideThrough24hShare"));
    }

    [Fact]
    public async Task A_fork_adds_or_removes_an_outage_on_a_network_which_is_dead_meanwhile()
    {
        const string At = "2022-01-11T17:00Z";
        string[] changes = Runs.Set($"feeder.outages=[{{start: '{At}', end: '2022-01-11T21:30Z'}}]");
        string[] street = [.. NetworkRunTests.Street, .. Runs.Set("ev.backup=true")];
        var calm = await Runs.RunAsync([.. street, "--out", _folder["calm"]]);

        var whole = await Runs.RunAsync([.. street, .. changes, "--out", _folder["whole"]]);
        var fork = await Cli.JsonAsync(["fork", _folder["calm"], "--at", At, .. changes, "--out", _folder["fork"]]);
        var rows = await Runs.ExportAsync(_folder["fork"], "--feeders");

        Assert.Equal(whole.Digest(), fork.Digest());
        Assert.Equal(whole.Mean("holdOutHours"), fork.Mean("holdOutHours"));
        Assert.Equal(whole.GetProperty("feeders").ToString(), fork.GetProperty("feeders").ToString());
        var dead = rows.FindAll(row => row.Text("minVolts").Length == 0);
        Assert.Equal(Enumerable.Range(0, 5).Select(hour => Runs.Time(At).AddHours(hour)), dead.Select(row => row.Time));
        Assert.All(dead, row => Assert.Equal(0, row["netKw"] + row["lossesKw"] + row["transformerLoadingPct"]));
        Assert.Contains("takes the whole of each 60-minute step", fork.GetProperty("warnings").ToString());
        Assert.True((await Cli.JsonAsync("verify", _folder["fork"])).GetProperty("ok").GetBoolean());

        string[] undo = ["fork", _folder["whole"], .. Runs.Set("feeder.outages=[]")];
        var undone = await Cli.JsonAsync([.. undo, "--at", At, "--out", _folder["undone"]]);
        var shortened = await Cli.JsonAsync([.. undo, "--at", "2022-01-11T19:00Z", "--out", _folder["short"]]);
        Assert.Equal(calm.Digest(), undone.Digest());
        Assert.Equal("2022-01-11T19:00:00Z", OutageOf(shortened).GetProperty("end").GetString());
        Assert.True((await Cli.JsonAsync("verify", _folder["undone"])).GetProperty("ok").GetBoolean());
        Assert.True((await Cli.JsonAsync("verify", _folder["short"])).GetProperty("ok").GetBoolean());
    }

    [Fact]
    public async Task An_outage_that_ends_before_it_starts_is_refused() =>
        Assert.Contains(
            "feeder.outages[0].end (2022-01-01) is not after",
            await Cli.RefusalAsync(["run", .. Runs.Set("feeder.outages=[{start: 2022-01-02, end: 2022-01-01}]")])
        );

    private static bool IsInOutage(ExportedRow row) => row.Time >= Runs.Time(Start) && row.Time < Runs.Time(End);

    private static bool IsPluggedIn(ExportedRow row) => row.Text("pluggedIn") is "true" or "1";

    private static JsonElement OutageOf(JsonElement run) => run.GetProperty("feeders")[0].GetProperty("outages")[0];

    private static double Number(JsonElement json, string key) => json.GetProperty(key).GetDouble();
}
