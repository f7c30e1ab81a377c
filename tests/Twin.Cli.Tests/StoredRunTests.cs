using System.Diagnostics;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

public sealed class StoredRunTests : IDisposable
{
    private static readonly string[] Week = ["--homes", "3", .. Days("2022-05-02", "2022-05-09")];

    private readonly ScratchFolder _folder = new();

    private string Run => _folder["run"];

    private string Database => Path.Combine(Run, "run.sqlite");

    [Theory]
    [InlineData(
        "UPDATE events SET data = (SELECT data FROM events WHERE home = 2 AND day = 4) WHERE home = 1 AND day = 4"
    )]
    [InlineData("UPDATE events SET data = substr(data, 1, 300) WHERE home = 1 AND day = 4")]
    [InlineData("UPDATE events SET data = 'text' WHERE home = 1 AND day = 4")]
    [InlineData("DELETE FROM events WHERE home = 1 AND day = 4")]
    public async Task An_altered_event_is_named_by_verify_and_never_replayed(string alteration)
    {
        await RunAsync([.. Week, "--out", Run]);
        Assert.True((await Cli.JsonAsync("verify", Run)).GetProperty("ok").GetBoolean());

        Sql(alteration);

        foreach (
            var command in (string[][])
                [
                    ["verify", Run],
                    ["replay", Run, "--home", "1", "--at", "2022-05-06T12:00"],
                    ["export", Run],
                    ["fork", Run, "--at", "2022-05-08"],
                ]
        )
        {
            var result = await Cli.RunAsync(command);
            Assert.Equal(1, result.Status);
            Assert.Contains("home 1, day 4 (2022-05-06)", result.Notes, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_folder_that_holds_a_run_is_refused_and_the_run_untouched()
    {
        await RunAsync([.. Week, "--out", Run]);
        var before = File.ReadAllBytes(Database);

        foreach (
            var command in (string[][])
                [
                    ["run", .. Week],
                    ["compare", .. Week],
                    ["sweep", "--vary", "seed=1,2", .. Week],
                    ["fork", Run, "--at", "2022-05-04"],
                ]
        )
        {
            Assert.Contains(
                "already holds a run",
                await Cli.RefusalAsync([.. command, "--out", Run]),
                StringComparison.Ordinal
            );
        }

        await Cli.RefusalAsync("export", Run, "--out", Database);
        Assert.Equal(before, File.ReadAllBytes(Database));
    }

    [Fact]
    public async Task What_is_not_a_run_of_this_release_is_refused()
    {
        await RunAsync([.. Week, "--out", Run]);
        Sql("PRAGMA user_version = 99");
        _folder.Write(
            "junk/run.sqlite",
            "This is no database, only some text that is long enough to be looked at as one."
        );

        Assert.Contains("later release", await Cli.RefusalAsync("export", Run), StringComparison.Ordinal);
        Assert.Contains("holds no run", await Cli.RefusalAsync("export", _folder["junk"]), StringComparison.Ordinal);
        Assert.Contains("holds no run", await Cli.RefusalAsync("resume", _folder["absent"]), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_killed_run_finishes_with_resume()
    {
        string[] fleet = ["--homes", "40", .. Days("2022-01-01", "2023-01-01"), .. Set("feeder.homes=4")];
        using (
            var process = Process.Start(
                new ProcessStartInfo(Executable, ["run", .. fleet, "--out", Run])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!
        )
        {
            while (!process.HasExited && new FileInfo(Database + "-wal") is not { Exists: true, Length: > 3_000_000 })
            {
                await Task.Delay(2, TestContext.Current.CancellationToken);
            }

            process.Kill();
            await process.WaitForExitAsync(TestContext.Current.CancellationToken);
        }

        Assert.Contains("has not finished", await Cli.RefusalAsync("verify", Run), StringComparison.Ordinal);
        Assert.Equal((await RunAsync(fleet)).Digest(), (await Cli.JsonAsync("resume", Run)).Digest());
        Assert.Equal(40 * 365L, Sql("SELECT count(*) FROM events"));
    }

    public void Dispose() => _folder.Dispose();

    private object? Sql(string sql) => new RunFolder(Run).Sql(sql);
}
