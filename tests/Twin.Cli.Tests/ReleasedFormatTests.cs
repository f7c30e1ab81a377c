using System.IO.Compression;
using System.Text.Json;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

/// <summary>
/// Runs as each release stored them, on synthetic inputs. The files are never made again: a new format gets a new
/// folder. <c>finished</c> is a fork within a day, with a feeder call and a capacity charge; <c>interrupted</c> was
/// killed in mid-run. From format 2 on, <c>finished</c> also has a network, an outage and reserve.
/// </summary>
public sealed class ReleasedFormatTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Formats =>
        [
            .. Directory
                .GetDirectories(Checkout.Path("tests/Twin.Cli.Tests/StoredRuns"))
                .Select(path => Path.GetFileName(path)),
        ];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task A_finished_run_opens_whole(string format)
    {
        var run = Unpack(format, "finished.sqlite", "run/run.sqlite");

        foreach (var (export, flags) in new[] { ("homes.csv", Array.Empty<string>()), ("feeders.csv", ["--feeders"]) })
        {
            var lines = File.ReadAllLines(Path.Combine(Unpack(format, export, export), export));
            var then = lines[0].Split(',');
            var now = await ExportAsync([run, .. flags]);
            Assert.Equal(lines.Skip(1), now.Select(row => string.Join(',', then.Select(row.Text))));
        }

        var verdict = await Cli.JsonAsync("verify", run, "--strict");
        var result = await Cli.JsonAsync("resume", run);
        Assert.True(verdict.GetProperty("chainsWhole").GetBoolean());
        Assert.Equal(
            result.Mean("importKwh"),
            (await ExportAsync(run)).Sum(row => row.ImportKwh) / result.GetProperty("homes").GetInt32(),
            tolerance: 1e-9
        );
        Assert.Contains(result.Digest(), File.ReadAllText(Path.Combine(run, "report.html")), StringComparison.Ordinal);
        await AssertLaterFiguresAreTrueAsync(run, result);
        await AssertLaterFiguresAreTrueAsync(run, await Cli.JsonAsync("rebuild", run));
        await Cli.TextAsync("verify", run, "--strict");
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task A_finished_run_can_be_forked(string format)
    {
        var run = Unpack(format, "finished.sqlite", "run/run.sqlite");
        var before = await ExportAsync(run, "--home", "0");

        await Cli.TextAsync(
            "fork",
            run,
            "--at",
            before[40].Text("time"),
            "--set",
            "strategy=uncontrolled",
            "--out",
            _folder["fork"]
        );

        Assert.Equal(
            before[..40].Select(row => row.Line),
            (await ExportAsync(_folder["fork"], "--home", "0"))[..40].Select(row => row.Line)
        );
        await Cli.TextAsync("verify", _folder["fork"], "--strict");
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task An_interrupted_run_finishes_with_its_books_carried_on(string format)
    {
        var run = Unpack(format, "interrupted.sqlite", "run/run.sqlite");
        var booked = await ExportAsync(run);

        var result = await Cli.JsonAsync("resume", run);

        var all = await ExportAsync(run);
        Assert.InRange(booked.Count, 1, all.Count - 1);
        Assert.Empty(booked.Select(row => row.Line).Except(all.Select(row => row.Line)));
        Assert.Equal(
            result.Mean("importKwh"),
            all.Sum(row => row.ImportKwh) / result.GetProperty("homes").GetInt32(),
            tolerance: 1e-9
        );
        await AssertLaterFiguresAreTrueAsync(run, result);
        await Cli.TextAsync("verify", run, "--strict");
    }

    [Theory]
    [InlineData("UPDATE run SET outcome = json_set(outcome, '$.feeders[0].peakImportKw', 1)", "peakImportKw is 1")]
    [InlineData("UPDATE run SET outcome = json_set(outcome, '$.mean.finalCostEur', 1)", "finalCostEur is 1")]
    [InlineData("UPDATE run SET outcome = json_set(outcome, '$.mean.loadKwh', 1)", "loadKwh is 1")]
    [InlineData("UPDATE run SET outcome = json_set(outcome, '$.warnings', json('[]'))", "warnings")]
    [InlineData("UPDATE cohorts SET state = (SELECT state FROM cohorts WHERE cohort = 1)", "the books of home")]
    [InlineData("UPDATE feeder_days SET data = (SELECT data FROM feeder_days WHERE day = 0)", "netKw")]
    public async Task A_forged_figure_fails_although_another_build_made_the_run(string forgery, string named)
    {
        var run = new RunFolder(Unpack("1", "finished.sqlite", "run/run.sqlite"));
        run.Sql(forgery);

        var verified = await Cli.RunAsync("verify", run.Path);

        Assert.Equal(1, verified.Status);
        Assert.Contains(named, verified.Notes, StringComparison.Ordinal);
    }

    // Format 1 seals no setting, so changing one stands in for a build that simulates differently.
    [Theory]
    [InlineData(1.001, false)]
    [InlineData(0.5, true)]
    public async Task Another_builds_difference_is_told_and_fails_only_when_large_and_strict(double factor, bool large)
    {
        const string Setting = "'$.phases[0].scenario.ev.kmPerKwh'";
        var run = new RunFolder(Unpack("1", "finished.sqlite", "run/run.sqlite"));
        run.Sql($"UPDATE definition SET json = json_set(json, {Setting}, (json ->> {Setting}) * $value)", factor);

        var verdict = await Cli.JsonAsync("verify", run.Path);
        var strict = await Cli.RunAsync("verify", run.Path, "--strict");

        var differenceEur = Math.Abs(verdict.GetProperty("finalCostDifferenceEur").GetDouble());
        Assert.True(differenceEur > 0);
        Assert.Equal(large, differenceEur > 0.02 * verdict.GetProperty("grossBillEur").GetDouble());
        Assert.Equal(large ? 1 : 0, verdict.GetProperty("warnings").GetArrayLength());
        Assert.Equal(large ? 1 : 0, strict.Status);
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>Figures that format 1 did not store.</summary>
    private static async Task AssertLaterFiguresAreTrueAsync(string run, JsonElement result)
    {
        var rows = await ExportAsync(run);
        double PerHome(Func<ExportedRow, double> kwh) => rows.Sum(kwh) / result.GetProperty("homes").GetInt32();

        Assert.Equal(PerHome(row => row["loadKwh"]), result.Mean("loadKwh"), tolerance: 1e-9);
        Assert.Equal(
            PerHome(row => row["vehicleToGridKwh"] + row["vehicleToHomeKwh"]),
            result.Mean("dischargedKwh"),
            tolerance: 1e-9
        );
        Assert.NotEqual(0, result.Mean("supplierRevenueEur"));
    }

    /// <summary>Returns the folder that the file is in.</summary>
    private string Unpack(string format, string name, string to)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(_folder[to])!).FullName;
        using var packed = new GZipStream(
            File.OpenRead(Checkout.Path($"tests/Twin.Cli.Tests/StoredRuns/{format}/{name}.gz")),
            CompressionMode.Decompress
        );
        using var file = File.Create(_folder[to]);
        packed.CopyTo(file);
        return folder;
    }
}
