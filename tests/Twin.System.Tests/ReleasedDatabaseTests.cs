using System.IO.Compression;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Npgsql;
using Twin.Cli.Hosts;
using Twin.Coordinator.Runs;
using Twin.Ledger.Results;
using Twin.Protocol;
using Twin.Scenarios;
using Twin.Storage;
using Twin.Storage.Marten;

namespace Twin.SystemTests;

/// <summary>
/// Databases as each release left them: <c>pg_dump --schema=twin --inserts</c> of runs on the built-in inputs. The
/// files are never made again. Those with "interrupted" in their name also hold a run whose coordinator was killed.
/// </summary>
public sealed class ReleasedDatabaseTests(RunningSystem system)
{
    private static readonly string Samples = Checkout.Path("tests/Twin.System.Tests/Samples");

    public static TheoryData<string> Dumps =>
        [.. new DirectoryInfo(Samples).GetFiles("*.sql.gz").Select(file => file.Name)];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Dumps))]
    public async Task Each_run_resumes_replays_exports_verifies_forks_and_enters_the_views(string dump)
    {
        var restored = await RestoreAsync(dump);
        await using var sql = NpgsqlDataSource.Create(restored);
        await using var database = new Database(restored);
        await using var host = await EmbeddedHost.StartAsync(threads: 1, services =>
            services
                .AddSingleton<IEventStore>(new MartenEventStore(database))
                .AddSingleton<IEventWriter>(new MartenEventWriter(database))
                .AddSingleton<IRunStore>(new MartenRunStore(database))
                .AddSingleton<IRunViews>(new PostgresRunViews(database))
        );
        var runs = await new MartenRunStore(database).ListAsync();
        Assert.Equal(dump.Contains("interrupted"), runs.Any(run => run.Status != RunStatus.Finished));
        using var filler = ActivatorUtilities.CreateInstance<ViewFiller>(
            host.Services,
            NullLogger<ViewFiller>.Instance
        );

        await filler.CheckAsync(Cancellation);

        foreach (var run in runs)
        {
            await host.Runs.ResumeAsync(run.Id);
            var result = await FinishedAsync(host.Runs, run.Id);
            Assert.Contains(run.Outcome is null ? "" : result.Digest, run.Outcome ?? "");
            await AssertWholeAsync(host.Runs, sql, result);

            await host.Runs.ForkAsync(
                $"fork-{run.Id}",
                run.Id,
                Later(result.Start),
                [Assignment.Parse("strategy=uncontrolled")]
            );
            await AssertWholeAsync(host.Runs, sql, await FinishedAsync(host.Runs, $"fork-{run.Id}"));
        }
    }

    private static string Later(string start) => $"{Runs.Time(start).AddHours(30):s}Z";

    private static async Task<RunResult> FinishedAsync(IRuns runs, string runId)
    {
        await runs.WatchAsync(runId, Cancellation).LastAsync(Cancellation).AsTask().InTime();
        return await runs.ResultAsync(runId);
    }

    private static async Task AssertWholeAsync(IRuns runs, NpgsqlDataSource sql, RunResult result)
    {
        var runId = result.RunId;
        var rows = await runs.ExportAsync(runId, home: null, Cancellation).SelectMany(batch => batch).ToListAsync();
        var feederRows = await runs.ExportFeedersAsync(runId, Cancellation).SelectMany(batch => batch).ToListAsync();
        var sum = sql.CreateCommand("SELECT sum(load_kwh) FROM twin.home_days WHERE run_id = $1");
        sum.Parameters.AddWithValue(runId);

        Assert.Equal(result.Homes * result.Steps, rows.Count);
        Assert.Equal(result.Feeders.Length * result.Steps, feederRows.Count);
        Assert.Equal(rows[30 * 60 / result.StepMinutes], await runs.ReplayAsync(runId, 0, Later(result.Start)));
        Assert.Equal(rows.Sum(row => row.LoadKwh), result.Homes * result.Mean.LoadKwh, tolerance: 1e-6);
        Assert.Equal(rows.Sum(row => row.LoadKwh), (double)(await sum.ExecuteScalarAsync())!, tolerance: 1e-6);
        var verdict = await runs.VerifyAsync(runId, Cancellation).InTime();
        Assert.True(verdict is { Ok: true, PastTolerance: false }, verdict.Message);
    }

    /// <summary>Returns the connection string of a new database that holds the dump.</summary>
    private async Task<string> RestoreAsync(string dump)
    {
        await system.ReadyAsync();
        var name = $"test_{Guid.NewGuid():N}";
        await system.SqlAsync($"CREATE DATABASE {name}");
        var connection = $"{system.Postgres};Database={name}";
        using var packed = new GZipStream(File.OpenRead(Path.Combine(Samples, dump)), CompressionMode.Decompress);
        using var text = new StreamReader(packed);
        await using var source = NpgsqlDataSource.Create(connection);
        await source.CreateCommand(await text.ReadToEndAsync(Cancellation)).ExecuteNonQueryAsync(Cancellation);
        return connection;
    }
}
