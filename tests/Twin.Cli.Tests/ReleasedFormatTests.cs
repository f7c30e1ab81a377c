using System.IO.Compression;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

/// <summary>
/// Runs as each release stored them, on synthetic inputs. The files are never made again: a new format gets a new
/// folder. <c>finished</c> is a fork within a day, with a feeder call and a capacity charge; <c>interrupted</c> was
/// killed in mid-run.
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

        var verdict = await Cli.JsonAsync("verify", run);
        var result = await Cli.JsonAsync("resume", run);
        Assert.True(verdict.GetProperty("chainsWhole").GetBoolean());
        Assert.Equal(
            result.Mean("importKwh"),
            (await ExportAsync(run)).Sum(row => row.ImportKwh) / result.GetProperty("homes").GetInt32(),
            tolerance: 1e-9
        );
        Assert.Contains(result.Digest(), File.ReadAllText(Path.Combine(run, "report.html")), StringComparison.Ordinal);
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
    }

    public void Dispose() => _folder.Dispose();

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
