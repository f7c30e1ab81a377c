using System.Text.Json;

namespace Twin.SystemTests;

/// <summary>A test that runs a small fleet on the shared system, as a user of <c>twin --server</c> does.</summary>
public abstract class SystemTest(RunningSystem system) : IAsyncLifetime
{
    protected const int Homes = 9;
    protected const int Days = 30;
    protected const long HomeDays = Homes * Days;

    private static Task<JsonElement>? _embedded;

    /// <summary>
    /// Three cohorts across the change to summer time, on a network so that every service takes part.
    /// </summary>
    protected static string[] Fleet { get; } =
    [
        "--homes",
        $"{Homes}",
        "--network",
        Checkout.Path("tests/Common/three-homes.dss"),
        .. Runs.Set("stepMinutes=60"),
        .. Runs.Days("2022-03-10", "2022-04-09"),
    ];

    protected RunningSystem Shared => system;

    protected string[] Server => ["--server", system.Url];

    public async ValueTask InitializeAsync() => await system.ReadyAsync();

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    /// <summary>The fleet's digest in the embedded host.</summary>
    protected static async Task<string> EmbeddedDigestAsync() => (await (_embedded ??= Runs.RunAsync(Fleet))).Digest();

    protected static string IdOf(JsonElement run) => run.GetProperty("runId").GetString()!;

    protected Task<JsonElement> RunFleetAsync() => Runs.RunAsync([.. Fleet, .. Server]).InTime();

    /// <summary>Starts the fleet's run, and returns once it is running.</summary>
    private protected async Task<(string RunId, Task<CliResult> Ended)> StartFleetAsync()
    {
        var known = await system.SqlAsync("SELECT coalesce(array_agg(id::text), '{}') FROM twin.mt_doc_run");
        var ended = Command.RunAsync(["run", .. Fleet, .. Server, "--json"]).InTime();
        string? runId = null;
        await Eventually.TrueAsync("the run has started", async () =>
        {
            var refused = ended.IsCompleted ? (await ended).Notes : null;
            runId = (string?)
                await system.SqlAsync(
                    "SELECT id FROM twin.mt_doc_run WHERE id <> ALL ($1) AND status <> 'Queued'",
                    known!
                );
            Assert.True(runId is not null || refused is null, refused);
            return runId is not null;
        });
        return (runId!, ended);
    }

    /// <param name="where">A further condition on the events, whose values are $2, $3, …</param>
    protected async Task<long> EventsAsync(string runId, string where = "true", params object[] values) =>
        (long)
            (
                await system.SqlAsync(
                    $"SELECT count(*) FROM twin.mt_events WHERE starts_with(stream_id, $1) AND {where}",
                    [$"{runId}/home/", .. values]
                )
            )!;

    /// <summary>The run has the embedded run's digest, and each home's stream holds each day once.</summary>
    protected async Task AssertWholeAsync(JsonElement run)
    {
        Assert.Equal(await EmbeddedDigestAsync(), run.Digest());
        Assert.Equal(HomeDays, await EventsAsync(IdOf(run)));

        // The second byte of an event begins its day.
        Assert.Equal(HomeDays, await EventsAsync(IdOf(run), $"get_byte(bdata, 1) = version - 1 AND version <= {Days}"));
    }
}
