using System.IO.Compression;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using Twin.Cli.Hosts;
using Twin.Coordinator.Tests;
using Twin.Definitions;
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
        await Runs.TryMoveAsync("large", RunStatus.Running, RunStatus.Failed, "a\0b");

        Assert.Equal(inputs, await Runs.ReadInputsAsync("large"));
        Assert.Equal("a\uFFFDb", (await Runs.FindAsync("large"))!.Outcome);
        Assert.Null(await Runs.FindAsync("\0"));
    }

    [Fact]
    public async Task Deleting_a_run_leaves_no_event_of_it_and_every_event_of_another()
    {
        foreach (var runId in (string[])["gone", "gone2"])
        {
            await Runs.CreateAsync(Run(runId), [1]);
            await Events.AppendDayAsync(
                runId,
                0,
                0,
                [
                    [7],
                ]
            );
            await Runs.TryAdvanceAsync(runId, new(new(0, 1, 1), [1]), [1]);
        }

        await Runs.DeleteAsync("gone");

        await Assert.ThrowsAsync<BadInputException>(() =>
            Events.AppendDayAsync(
                "gone",
                0,
                1,
                [
                    [7],
                ]
            )
        );
        Assert.Equal([null, null], await Events.ReadDayAsync("gone", 0, 0, 2));
        Assert.Empty(await Runs.ListCohortsAsync("gone"));
        Assert.Empty(await Runs.ReadFeederDaysAsync("gone", 0));
        Assert.Equal(
            [
                [7],
            ],
            await Events.ReadDayAsync("gone2", 0, 0, 1)
        );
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

    [Fact]
    public async Task A_database_of_format_1_opens_exports_and_verifies()
    {
        // pg_dump --schema=twin --inserts of one run: two homes over the change to summer time, on the built-in inputs.
        var restored = await NewDatabaseAsync();
        using var dump = new StreamReader(
            new GZipStream(
                File.OpenRead(Checkout.Path("tests/Twin.System.Tests/Samples/format-1.sql.gz")),
                CompressionMode.Decompress
            )
        );
        await ChangeAsync(restored, await dump.ReadToEndAsync(TestContext.Current.CancellationToken));
        await using var database = new Database(restored);
        await using var host = await EmbeddedHost.StartAsync(threads: 1, services =>
            services
                .AddSingleton<IEventStore>(new MartenEventStore(database))
                .AddSingleton<IRunStore>(new MartenRunStore(database))
        );

        var runId = Assert.Single(await new MartenRunStore(database).ListAsync()).Id;
        var rows = await host
            .Runs.ExportAsync(runId, home: null, TestContext.Current.CancellationToken)
            .ToListAsync(TestContext.Current.CancellationToken);
        var feeder = await host
            .Runs.ExportFeedersAsync(runId, TestContext.Current.CancellationToken)
            .ToListAsync(TestContext.Current.CancellationToken);

        Assert.Equal(
            "ac1a9c2c60c38a600450fdb6f280d7d6884fc232efd9d5042ea777f6523255d1",
            (await host.Runs.ResultAsync(runId)).Digest
        );
        Assert.Equal((2 * 71, 71), (rows.Sum(batch => batch.Length), feeder.Sum(batch => batch.Length)));
        Assert.Equal(2, (await host.Runs.HomesAsync(runId)).Count);
        Assert.True((await host.Runs.VerifyAsync(runId, TestContext.Current.CancellationToken).InTime()).ChainsWhole);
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
