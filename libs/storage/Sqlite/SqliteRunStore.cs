using System.Globalization;
using Microsoft.Data.Sqlite;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Storage.Sqlite;

internal sealed class SqliteRunStore(RunFiles files) : IRunStore
{
    public Task CreateAsync(StoredRun run, byte[] inputs)
    {
        files.Create(run.Id, run.Scratch, file =>
        {
            var created = run.Created.ToString("O", CultureInfo.InvariantCulture);
            file.Command("INSERT INTO run VALUES ($0, $1, $2, $3)", run.Id, created, run.Status.ToString(), run.Outcome)
                .ExecuteNonQuery();
            file.Command("INSERT INTO definition VALUES ($0)", run.Definition).ExecuteNonQuery();
            file.Command("INSERT INTO inputs VALUES ($0)", inputs).ExecuteNonQuery();
        });
        return Task.CompletedTask;
    }

    public Task<StoredRun?> FindAsync(string runId) => Task.FromResult(Find(runId, Row));

    public Task<RunState?> FindStateAsync(string runId) => Task.FromResult(Find(runId, file => file.State()));

    public Task<IReadOnlyList<StoredRun>> ListAsync(bool unfinishedOnly = false)
    {
        bool IsListed(RunState run) => unfinishedOnly ? IsUnfinished(run) : run.Status != RunStatus.Deleting;

        var runs = ReadWhole(unfinishedOnly ? files.WithWork : files.All, file =>
        {
            var state = file.State();
            file.MayHaveWork &= IsUnfinished(state) || IsLeftover(state);
            return IsListed(state) ? Row(file) : null;
        });
        return Task.FromResult<IReadOnlyList<StoredRun>>([
            .. runs.OrderBy(run => run.Created).ThenBy(run => run.Id, StringComparer.Ordinal),
        ]);
    }

    public Task<IReadOnlyList<RunKey>> ListLeftoversAsync() =>
        Task.FromResult<IReadOnlyList<RunKey>>([
            .. ReadWhole(files.WithWork, file => file.State())
                .Where(IsLeftover)
                .OrderBy(run => run.Created)
                .Select(run => run.Key),
        ]);

    public Task<byte[]> ReadInputsAsync(string runId) =>
        Task.FromResult(Rows(runId, Bytes, "SELECT data FROM inputs")[0]);

    public Task<bool> TryMoveAsync(RunState seen, RunStatus to, string? outcome = null) =>
        Task.FromResult(files.Find(seen.Id)?.TryMove(seen, to, outcome) ?? false);

    public Task<IReadOnlyList<CohortMark>> ListCohortsAsync(string runId) =>
        Task.FromResult<IReadOnlyList<CohortMark>>(
            Rows(runId, Mark, "SELECT cohort, turn, days FROM cohorts ORDER BY cohort")
        );

    public Task<StoredCohort?> FindCohortAsync(string runId, int cohort) =>
        Task.FromResult(
            Rows(
                    runId,
                    row => new StoredCohort(Mark(row), (byte[])row.GetValue(3)),
                    "SELECT cohort, turn, days, state FROM cohorts WHERE cohort = $0",
                    cohort
                )
                .FirstOrDefault()
        );

    public Task<bool> TryAdvanceAsync(RunKey run, StoredCohort cohort, byte[]? feederDay)
    {
        bool MayAdvance(RunState state) => state.Key == run && state.Status is RunStatus.Preparing or RunStatus.Running;

        return Task.FromResult(
            files.Find(run.Id)?.WriteIf(MayAdvance, file => TryAdvance(file, cohort, feederDay)) ?? false
        );
    }

    public Task ReplaceCohortAsync(RunKey run, StoredCohort cohort, IReadOnlyList<byte[]> feederDays)
    {
        bool IsFinished(RunState state) => state.Key == run && state.Status == RunStatus.Finished;

        files.Find(run.Id)?.WriteIf(IsFinished, file => Replace(file, cohort, feederDays));
        return Task.CompletedTask;
    }

    public Task<IReadOnlyList<byte[]>> ReadFeederDaysAsync(string runId, int cohort) =>
        Task.FromResult<IReadOnlyList<byte[]>>(
            Rows(runId, Bytes, "SELECT data FROM feeder_days WHERE cohort = $0 ORDER BY day", cohort)
        );

    public Task<bool> DeleteBatchAsync(RunKey run)
    {
        if (Find(run.Id, file => file.State()) is { Status: RunStatus.Deleting } state && state.Key == run)
        {
            files.Delete(run.Id);
        }

        return Task.FromResult(true);
    }

    private static bool IsUnfinished(RunState run) =>
        run.Status is RunStatus.Preparing or RunStatus.Queued or RunStatus.Running;

    private static bool IsLeftover(RunState run) =>
        run.Scratch || run.Status is RunStatus.Preparing or RunStatus.Deleting;

    private static bool Replace(RunFile file, StoredCohort cohort, IReadOnlyList<byte[]> feederDays)
    {
        var mark = cohort.Mark;
        const string Books = "REPLACE INTO cohorts VALUES ($0, $1, $2, $3)";
        file.Command(Books, mark.Cohort, mark.Turn, mark.DaysBooked, cohort.State).ExecuteNonQuery();
        file.Command("DELETE FROM feeder_days WHERE cohort = $0", mark.Cohort).ExecuteNonQuery();
        foreach (var (day, data) in feederDays.Index())
        {
            file.Command("INSERT INTO feeder_days VALUES ($0, $1, $2)", mark.Cohort, day, data).ExecuteNonQuery();
        }

        return true;
    }

    private static bool TryAdvance(RunFile file, StoredCohort cohort, byte[]? feederDay)
    {
        var mark = cohort.Mark;
        var turn =
            file.Command("SELECT turn FROM cohorts WHERE cohort = $0", mark.Cohort).ExecuteScalar() as long? ?? 0;
        if (turn != mark.Turn - 1)
        {
            return false;
        }

        const string Advance =
            "INSERT INTO cohorts VALUES ($0, $1, $2, $3) ON CONFLICT DO UPDATE SET turn = $1, days = $2, state = $3";
        file.Command(Advance, mark.Cohort, mark.Turn, mark.DaysBooked, cohort.State).ExecuteNonQuery();
        if (feederDay is not null)
        {
            file.Command("INSERT INTO feeder_days VALUES ($0, $1, $2)", mark.Cohort, mark.DaysBooked - 1, feederDay)
                .ExecuteNonQuery();
        }

        return true;
    }

    // A damaged file is left out of a list, so that it stops no other run. Asking for it by id says what is wrong.
    private static List<T> ReadWhole<T>(IEnumerable<RunFile> some, Func<RunFile, T?> read)
        where T : class
    {
        T? TryRead(RunFile file)
        {
            try
            {
                return file.Read(() => read(file));
            }
            catch (Exception error)
                when (error is BadInputException or StoreFailedException or FormatException or ArgumentException)
            {
                return null;
            }
        }

        return [.. some.Select(TryRead).OfType<T>()];
    }

    private static StoredRun? Row(RunFile file)
    {
        var state = file.State();
        return file.Rows(
                row => new StoredRun(
                    state.Id,
                    state.Created,
                    state.Scratch,
                    row.GetString(0),
                    state.Status,
                    row.IsDBNull(1) ? null : row.GetString(1),
                    state.Starts
                ),
                "SELECT json, outcome FROM run, definition"
            )
            .FirstOrDefault();
    }

    private static CohortMark Mark(SqliteDataReader row) => new(row.GetInt32(0), row.GetInt32(1), row.GetInt32(2));

    private static byte[] Bytes(SqliteDataReader row) => (byte[])row.GetValue(0);

    private T? Find<T>(string runId, Func<RunFile, T?> read)
        where T : class
    {
        try
        {
            return files.Find(runId) is { } file ? file.Read(() => read(file)) : null;
        }
        catch (BadInputException gone) when (gone.Kind == Refusal.NotFound)
        {
            return null;
        }
    }

    private List<T> Rows<T>(string runId, Func<SqliteDataReader, T> read, string sql, params object[] values)
    {
        var file = files[runId];
        return file.Read(() => file.Rows(read, sql, values));
    }
}
