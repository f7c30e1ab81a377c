using Twin.Contracts;
using Twin.Storage;
using Twin.Storage.Marten;

namespace Twin.SystemTests;

public class DeletionTests(RunningSystem system) : SystemTest(system)
{
    [Fact]
    public async Task No_table_holds_anything_of_a_deleted_run_or_of_verifys_copy_and_a_fork_still_verifies()
    {
        var parent = IdOf(
            await Runs.RunAsync([.. Runs.Days("2022-06-01", "2022-06-04"), "--homes", "60", .. Server]).InTime()
        );
        var fork = IdOf(await Command.JsonAsync(["fork", parent, "--at", "2022-06-02T19:00", .. Server]).InTime());
        Assert.Contains("mt_events", await TablesWithAsync(parent, butNot: fork));

        await Command.TextAsync(["delete", parent, .. Server]).InTime();

        Assert.Empty(await TablesWithAsync(parent, butNot: fork));
        await Command.TextAsync(["verify", fork, .. Server]).InTime();
        await Eventually.TrueAsync("verify's copy is gone", async () =>
            await Shared.SqlAsync("SELECT count(*) FROM twin.mt_doc_run WHERE (data ->> 'Scratch')::boolean") is 0L
        );
    }

    [Fact]
    public async Task What_crashes_leave_is_swept_and_a_fork_that_another_coordinator_prepares_is_not()
    {
        await using var database = new Database(Shared.Postgres);
        await using var otherCoordinator = new PostgresRunLocks(database);
        var runs = new MartenRunStore(database);
        var streams = new MartenEventWriter(database);
        async Task<string> LeaveAsync(string runId, RunStatus? status, bool scratch = false)
        {
            var now = DateTimeOffset.UtcNow;
            if (status is not null)
            {
                await runs.CreateAsync(new(runId, now, scratch, "{}", status.Value), [1]);
            }

            await streams.AppendDayAsync(
                new RunKey(runId, now.UtcTicks),
                day: 0,
                firstHome: 0,
                [
                    [1],
                ]
            );
            return runId;
        }

        Assert.True(await otherCoordinator.TryLockAsync("being-forked"));
        var beingForked = await LeaveAsync("being-forked", RunStatus.Preparing);
        string[] leftovers =
        [
            await LeaveAsync("half-forked", RunStatus.Preparing),
            await LeaveAsync("half-deleted", RunStatus.Deleting),
            await LeaveAsync("verified-copy", RunStatus.Finished, scratch: true),
            await LeaveAsync("ownerless-streams", status: null),
        ];

        foreach (var runId in leftovers)
        {
            await SweptAsync(runId);
        }

        Assert.Contains("mt_events", await TablesWithAsync(beingForked));
        await otherCoordinator.UnlockAsync(beingForked);
        await SweptAsync(beingForked);
    }

    private Task SweptAsync(string runId) =>
        Eventually.TrueAsync($"{runId} is swept", async () => await TablesWithAsync(runId) is []);

    /// <summary>Searches every row of every table, so that one which is added later cannot be forgotten.</summary>
    /// <param name="butNot">A fork, whose own rows may name its parent.</param>
    private async Task<List<string>> TablesWithAsync(string runId, string butNot = "no fork")
    {
        const string Tables = "SELECT array_agg(tablename::text) FROM pg_tables WHERE schemaname = 'twin'";
        var found = new List<string>();
        foreach (var table in (string[])(await Shared.SqlAsync(Tables))!)
        {
            var search = $"""
                SELECT 1 FROM twin.{table} AS whole
                WHERE strpos(whole::text, $1) > 0 AND strpos(whole::text, $2) = 0 LIMIT 1
                """;
            if (await Shared.SqlAsync(search, runId, butNot) is not null)
            {
                found.Add(table);
            }
        }

        return found;
    }
}
