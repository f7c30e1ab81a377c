using Microsoft.Data.Sqlite;

namespace Twin.Cli.Tests.Api;

public sealed class StackTraceTests : IDisposable
{
    private const string Frame = "at Twin.BatteryTwin.DayDispatchedConsumer";

    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_services_stack_trace_reaches_a_servers_log_and_a_commands_only_when_asked()
    {
        var runId = await StoreRunThatTheTwinCannotWriteAsync();

        using (var server = await TwinServer.StartAsync(_folder.Root))
        {
            var failed = await server.EndOfAsync(runId);
            Assert.StartsWith("battery-twin: ", failed.GetProperty("error").GetString());
            Assert.DoesNotContain(Frame, failed.ToString());
            await TwinServer.UntilAsync(() => Task.FromResult(server.Notes.Contains(Frame, StringComparison.Ordinal)));
        }

        var plain = await Cli.RunAsync("resume", _folder["run"]);
        var debugged = await TwinServer.TwinAsync(["resume", _folder["run"]], "TWIN_DEBUG=1");

        Assert.Equal(1, plain.Status);
        Assert.DoesNotContain(Frame, plain.Notes);
        Assert.Contains(Frame, debugged.Notes);
    }

    public void Dispose() => _folder.Dispose();

    private async Task<string> StoreRunThatTheTwinCannotWriteAsync()
    {
        var run = await Runs.RunAsync([.. Runs.Days("2022-06-01", "2022-06-02"), "--out", _folder["run"]]);
        using var file = new SqliteConnection($"Data Source={_folder["run/run.sqlite"]};Pooling=False");
        using var rewind = new SqliteCommand(
            """
            DELETE FROM events; DELETE FROM cohorts; DELETE FROM feeder_days;
            UPDATE run SET status = 'Running', outcome = NULL;
            CREATE TRIGGER refuse BEFORE INSERT ON events BEGIN SELECT RAISE(ABORT, 'refused'); END
            """,
            file
        );
        file.Open();
        rewind.ExecuteNonQuery();
        return run.GetProperty("runId").GetString()!;
    }
}
