using System.Globalization;
using System.Text.Json;
using Twin.PowerFlow;

namespace Twin.Cli.Tests.Networks;

/// <summary>Runs on the example street, whose cars plan alone unless a test says otherwise.</summary>
public sealed class NetworkRunTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    internal static string Master => Checkout.Path("examples/street/Master.dss");

    internal static string[] Street =>
        [
            "--network",
            Master,
            .. Runs.Days("2022-01-10", "2022-01-13"),
            .. Runs.Set("ev.chargerKw=3.7", "feeder.coordinated=false", "stepMinutes=60"),
        ];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Any_steps_voltages_are_those_of_twin_flow_on_its_exported_loads()
    {
        var run = await Runs.RunAsync([.. Street, "--out", _folder["run"]]);
        var rows = await Runs.ExportAsync(_folder["run"]);
        var weakest = Feeder(run).GetProperty("weakestHome");
        var time = weakest.GetProperty("time").GetString()!;
        var step = rows.FindAll(row => row.Time == Runs.Time(time));
        var kvarPerKw = Math.Tan(Math.Acos(0.97));
        var loads = step.Select(row =>
            FormattableString.Invariant(
                $"house{row["home"] + 1},{row.ImportKwh - row.ExportKwh},{row["loadKwh"] * kvarPerKw}\n"
            )
        );

        var flow = await Cli.JsonAsync(
            "flow",
            Master,
            "--loads",
            _folder.Write("loads.csv", $"load,kw,kvar\n{string.Concat(loads)}")
        );
        var home = weakest.GetProperty("home").GetInt32();
        var replayed = await Cli.JsonAsync("replay", _folder["run"], "--home", $"{home}", "--at", time);

        Assert.Equal(18, run.GetProperty("homes").GetInt32());
        Assert.Equal(["minVolts", "maxVolts"], rows[0].Header[^2..]);
        Assert.All(flow.GetProperty("loads").EnumerateArray(), (load, index) =>
            Assert.Equal(
                load.GetProperty("vPu")[0].GetDouble() * Number(flow, "vBaseVolts"),
                step[index]["minVolts"],
                1e-3
            )
        );
        Assert.Equal(Number(weakest, "volts"), Number(replayed, "minVolts"));
        Assert.Equal($"house{home + 1}", weakest.GetProperty("load").GetString());
        Assert.Equal(rows.Min(row => row["minVolts"]), Number(Feeder(run), "minVolts"));
        Assert.Equal(rows.Max(row => row["maxVolts"]), Number(Feeder(run), "maxVolts"));
        var hoursOut = rows.Where(row => row["minVolts"] < 207 || row["maxVolts"] > 253)
            .DistinctBy(row => row.Time)
            .Count();
        Assert.InRange(hoursOut, 1, 40);
        Assert.Equal(hoursOut, Number(Feeder(run), "voltageViolationHours"));
    }

    [Fact]
    public async Task Heat_is_carried_over_midnight_and_follows_the_air()
    {
        var airC = Enumerable.Range(0, 72).Select(hour => (double)(hour % 24)).ToList();
        var air = _folder.Series("air.csv", "temperature_c", "2022-01-09T23:00Z", airC);
        var run = await Runs.RunAsync([.. Street, "--temperature", air, "--out", _folder["run"]]);
        var rows = await Runs.ExportAsync(_folder["run"], "--feeders");
        var bank = new TransformerBank([]);

        Assert.All(rows, (row, step) =>
            Assert.Equal(bank.Advance([row["transformerLoadingPct"] / 100], airC[step], 60), row["hotSpotC"], 1e-9)
        );
        Assert.Equal(bank.LifeUsedHours!.Value, Number(Feeder(run), "lossOfLifeHours"), 1e-6);
        Assert.Equal(rows.Max(row => row["hotSpotC"]), Number(Feeder(run), "peakHotSpotC"));
        Assert.Equal(rows.Sum(row => row["lossesKw"]), Number(Feeder(run), "lossesKwh"), 1e-9);
        Assert.Equal(
            rows.Count(row => row["transformerLoadingPct"] > 100),
            Number(Feeder(run), "transformerOverloadHours")
        );
    }

    [Fact]
    public async Task A_fork_keeps_the_past_voltages_and_verifies()
    {
        const string At = "2022-01-11T13:00Z";
        var run = await Runs.RunAsync([.. Street, "--homes", "20", "--out", _folder["run"]]);
        string[] fork = ["fork", _folder["run"], "--at", At];

        var same = await Cli.JsonAsync([.. fork, .. Runs.Set("name=Same"), "--out", _folder["same"]]);
        await Cli.JsonAsync([
            .. fork,
            .. Runs.Set("network.sourcePu=1.05", "load.scale=1.2"),
            "--out",
            _folder["raised"],
        ]);
        var before = await Runs.ExportAsync(_folder["run"], "--feeders");
        var after = await Runs.ExportAsync(_folder["raised"], "--feeders");

        Assert.Equal(run.Digest(), same.Digest());
        Assert.Equal(run.GetProperty("feeders").ToString(), same.GetProperty("feeders").ToString());
        Assert.All(before.Zip(after), pair =>
        {
            Assert.Equal(pair.First.Time < Runs.Time(At), pair.First.Line == pair.Second.Line);
            Assert.Equal(pair.First.Time >= Runs.Time(At), pair.Second["maxVolts"] > pair.First["maxVolts"] + 3);
        });
        Assert.True((await Cli.JsonAsync("verify", _folder["raised"])).GetProperty("ok").GetBoolean());
        Assert.Contains("only 2 of the network's 18 loads", run.GetProperty("warnings").ToString());
    }

    [Fact]
    public async Task A_step_without_a_solution_is_a_violation_and_the_run_goes_on()
    {
        var run = await Runs.RunAsync([.. Street, .. Runs.Set("load.scale=4"), "--out", _folder["run"]]);
        var rows = await Runs.ExportAsync(_folder["run"], "--home", "0");

        var unsolved = rows.Count(row => row.Text("minVolts").Length == 0);
        Assert.Equal(72, rows.Count);
        Assert.InRange(unsolved, 1, 20);
        Assert.Equal(unsolved, Number(Feeder(run), "unsolvedHours"));
        Assert.InRange(Number(Feeder(run), "voltageViolationHours"), unsolved, 72);
        Assert.Contains("no solution", run.GetProperty("warnings").ToString());
    }

    [Fact]
    public async Task A_network_that_is_only_measured_changes_no_flow_and_a_run_without_one_has_no_trace_of_it()
    {
        var on = await Runs.RunAsync([.. Street, .. Runs.Set("network.cableAmps=20")]);
        var off = await Runs.RunAsync([.. Street[2..], "--homes", "18", "--out", _folder["off"]]);

        Assert.Equal(off.GetProperty("mean").ToString(), on.GetProperty("mean").ToString());
        Assert.Equal(JsonValueKind.Null, Feeder(off).GetProperty("minVolts").ValueKind);
        Assert.DoesNotContain("minVolts", (await Runs.ExportAsync(_folder["off"], "--home", "0"))[0].Header);
        var cable = Feeder(on).GetProperty("weakestCable");
        Assert.Equal("close1", cable.GetProperty("name").GetString());
        Assert.Equal(100 * Number(cable, "amps") / 20, Number(cable, "loadingPct"), 1e-9);
        Assert.InRange(Number(Feeder(on), "cableOverloadHours"), 1, 72);
    }

    [Fact]
    public async Task A_redirect_finds_its_file_in_any_case_but_follows_no_link()
    {
        Checkout.Require(!OperatingSystem.IsWindows(), "Making a link needs more rights on Windows.");
        _folder.Write("net/parts/all.dss", "New Circuit.C BasekV=0.4\nNew Load.Home Bus1=sourcebus");
        Directory.CreateSymbolicLink(_folder["net/linked"], Path.GetDirectoryName(Master)!);
        string[] loads = ["--loads", _folder.Write("loads.csv", "load,kw,kvar\nhome,3,0")];

        var flow = await Cli.JsonAsync(["flow", _folder.Write("net/a.dss", @"Redirect Parts\ALL.DSS"), .. loads]);
        var refusal = await Cli.RefusalAsync([
            "flow",
            _folder.Write("net/b.dss", "Redirect linked/Master.dss"),
            .. loads,
        ]);

        Assert.Equal("230.9", Number(flow, "vBaseVolts").ToString("F1", CultureInfo.InvariantCulture));
        Assert.Contains("could lead out of the network's folder", refusal);
    }

    [Fact]
    public async Task A_home_at_medium_voltage_is_refused()
    {
        var master = _folder.Write("mv.dss", "New Circuit.C BasekV=11\nNew Load.Works Bus1=sourcebus");

        Assert.Contains("load 'works' is rated 6351 V", await Cli.RefusalAsync("run", "--network", master));
    }

    private static JsonElement Feeder(JsonElement run) => run.GetProperty("feeders")[0];

    private static double Number(JsonElement json, string key) => json.GetProperty(key).GetDouble();
}
