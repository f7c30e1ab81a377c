using Npgsql;
using Twin.Coordinator.Tests;
using Twin.Kernel;
using Twin.Storage;
using Twin.Storage.Marten;

namespace Twin.SystemTests;

/// <summary>The stores' contract and what is PostgreSQL's own, in databases apart from the running services'.</summary>
public sealed class MartenStoreTests(RunningSystem system) : StoreContract, IAsyncLifetime
{
    private static Task<string>? _contractDatabase;

    private Database _database = null!;

    private protected override IEventStore Events => new MartenEventStore(_database);

    private protected override IEventWriter Writer => new MartenEventWriter(_database);

    private protected override IRunStore Runs => new MartenRunStore(_database);

    public async ValueTask InitializeAsync()
    {
        await system.ReadyAsync();
        _database = new(await (_contractDatabase ??= NewDatabaseAsync()));
    }

    public ValueTask DisposeAsync() => _database?.DisposeAsync() ?? ValueTask.CompletedTask;

    [Fact]
    public async Task Copies_start_at_once_on_an_empty_database_and_a_later_start_keeps_the_data()
    {
        var empty = await NewDatabaseAsync();
        await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(copy =>
                    Task.Run(async () =>
                    {
                        await using var database = new Database(empty);
                        await new MartenRunStore(database).CreateAsync(Run($"run-{copy}"), [1]);
                    })
                )
        );
        await ChangeAsync(empty, "UPDATE twin.format SET marten = 'an earlier one'");

        await using var later = new Database(empty);
        Assert.Equal(
            ["run-0", "run-1", "run-2", "run-3"],
            (await new MartenRunStore(later).ListAsync()).Select(run => run.Id)
        );

        await ChangeAsync(empty, $"UPDATE twin.format SET version = {Schema.Version + 1}");
        await using var outdated = new Database(empty);
        Assert.Contains(
            "a later release",
            (await Assert.ThrowsAsync<StoreFailedException>(outdated.PingAsync)).Message
        );
    }

    [Fact]
    public async Task Large_inputs_and_any_cause_come_back()
    {
        var inputs = new byte[9_000_000];
        new Random(1).NextBytes(inputs);
        await Runs.CreateAsync(Run("large"), inputs);
        await Runs.TryMoveAsync(Run("large").State, RunStatus.Failed, "a\0b");

        Assert.Equal(inputs, await Runs.ReadInputsAsync("large"));
        Assert.Equal("a\uFFFDb", (await Runs.FindAsync("large"))!.Outcome);
        Assert.Null(await Runs.FindAsync("\0"));
    }

    [Fact]
    public async Task A_large_run_is_deleted_in_batches_and_its_neighbour_stays()
    {
        const int Homes = 120;
        RunState[] runs = [Run("gone").State, Run("gone2").State];
        foreach (var run in runs)
        {
            await Runs.CreateAsync(Run(run.Id), [1]);
            await Writer.AppendDayAsync(run.Key, 0, 0, Day(new byte[Homes]));
            await Runs.TryAdvanceAsync(run.Key, new(new(0, 1, 1), [1]), [1]);
        }

        await ChangeAsync(
            await _contractDatabase!,
            "INSERT INTO twin.mt_doc_feeder_day (id, data, run_id) SELECT 'gone/9/' || n, '{}', 'gone' FROM "
                + "generate_series(1, 6000) n"
        );
        await Runs.TryMoveAsync(runs[0], RunStatus.Deleting);

        Assert.Equal(3 + 2, await DeleteAsync(runs[0].Key));
        Assert.All(await Events.ReadDayAsync("gone", 0, 0, Homes), Assert.Null);
        Assert.Empty(await Runs.ListCohortsAsync("gone"));
        Assert.Empty(await Runs.ReadFeederDaysAsync("gone", 0));
        Assert.All(await Events.ReadDayAsync("gone2", 0, 0, Homes), Assert.NotNull);
        Assert.Single(await Runs.ReadFeederDaysAsync("gone2", 0));
    }

    [Fact]
    public async Task A_first_day_that_comes_after_its_run_was_deleted_is_a_leftover()
    {
        var deleted = Run("late").State.Key;
        await Writer.AppendDayAsync(deleted, 0, 0, Day(7));

        Assert.Contains(deleted, await Runs.ListLeftoversAsync());
        await DeleteAsync(deleted);
        Assert.Null((await Events.ReadDayAsync("late", 0, 0, 1))[0]);
        Assert.DoesNotContain(deleted, await Runs.ListLeftoversAsync());
    }

    [Fact]
    public async Task The_twin_appends_and_deletes_while_the_coordinators_tables_are_locked()
    {
        await _database.PingAsync();
        await using var connection = _database.UnpooledConnection();
        await connection.OpenAsync(TestContext.Current.CancellationToken);
        await using var locking = new NpgsqlCommand(
            "BEGIN; LOCK twin.mt_doc_run, twin.mt_doc_inputs, twin.mt_doc_progress, twin.mt_doc_cohort, "
                + "twin.mt_doc_feeder_day",
            connection
        );
        await locking.ExecuteNonQueryAsync(TestContext.Current.CancellationToken);

        Assert.NotNull(await Writer.AppendDayAsync(Run("locked").State.Key, 0, 0, Day(7)));
        Assert.True(await Writer.DeleteBatchAsync(Run("locked").State.Key));
    }

    [Fact]
    public async Task A_runs_lock_keeps_out_another_process_until_it_is_freed_or_its_holder_is_gone()
    {
        await using var other = new PostgresRunLocks(_database);
        await using (var holder = new PostgresRunLocks(_database))
        {
            Assert.True(await holder.TryLockAsync("a"));
            Assert.True(await holder.TryLockAsync("b"));
            Assert.False(await other.TryLockAsync("a"));
            await holder.UnlockAsync("a");
            Assert.True(await other.TryLockAsync("a"));
            Assert.False(await other.TryLockAsync("b"));
        }

        await Eventually.TrueAsync("the lock is free", () => other.TryLockAsync("b"));
    }

    [Fact]
    public async Task A_lost_connection_is_transient_and_a_wrong_password_is_not()
    {
        await using var database = new Database($"{await _contractDatabase!};Application Name=doomed");
        await database.PingAsync();
        await system.SqlAsync(
            "SELECT count(pg_terminate_backend(pid, 60000)) FROM pg_stat_activity WHERE application_name = 'doomed'"
        );

        await Assert.ThrowsAsync<TransientException>(database.PingAsync);
        await database.PingAsync();

        await using var mistyped = new Database($"{system.Postgres};Password=mistyped");
        Assert.Contains("TWIN_POSTGRES", (await Assert.ThrowsAsync<StoreFailedException>(mistyped.PingAsync)).Message);
    }

    private static StoredRun Run(string id) =>
        new(id, DateTimeOffset.UnixEpoch, Scratch: false, "{}", RunStatus.Running);

    private static async Task ChangeAsync(string database, string sql)
    {
        await using var source = NpgsqlDataSource.Create(database);
        await source.CreateCommand(sql).ExecuteNonQueryAsync();
    }

    private async Task<string> NewDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await system.SqlAsync($"CREATE DATABASE {name}");
        return $"{system.Postgres};Database={name}";
    }
}
