using System.Globalization;
using Microsoft.Data.Sqlite;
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

    public Task<StoredRun?> FindAsync(string runId) =>
        Task.FromResult(files.Find(runId) is { } file ? file.Read(() => Row(file, unfinishedOnly: false)) : null);

    public Task<IReadOnlyList<StoredRun>> ListAsync(bool unfinishedOnly = false) =>
        Task.FromResult<IReadOnlyList<StoredRun>>([
            .. (unfinishedOnly ? files.Tended : files.All)
                .Select(file => ReadIfWhole(file, unfinishedOnly))
                .OfType<StoredRun>()
                .OrderBy(run => run.Created),
        ]);

    public Task<byte[]> ReadInputsAsync(string runId) =>
        Task.FromResult(Rows(runId, Bytes, "SELECT data FROM inputs")[0]);

    public Task<bool> TryMoveAsync(string runId, RunStatus from, RunStatus to, string? outcome = null)
    {
        var file = files[runId];
        var moved = file.Write(() =>
            file.Command(
                    "UPDATE run SET status = $0, outcome = $1 WHERE status = $2",
                    to.ToString(),
                    outcome,
                    from.ToString()
                )
                .ExecuteNonQuery() == 1
        );
        if (moved && to is RunStatus.Finished or RunStatus.Failed or RunStatus.Cancelled)
        {
            file.Settle();
        }

        return Task.FromResult(moved);
    }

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

    public Task<bool> TryAdvanceAsync(string runId, StoredCohort cohort, byte[]? feederDay)
    {
        var (file, mark) = (files[runId], cohort.Mark);
        return Task.FromResult(
            file.Write(() =>
            {
                const string Turn =
                    "SELECT coalesce((SELECT turn FROM cohorts WHERE cohort = $0), 0) FROM run WHERE status IN ('Preparing', 'Running')";
                if (file.Command(Turn, mark.Cohort).ExecuteScalar() is not long turn || turn != mark.Turn - 1)
                {
                    return false;
                }

                const string Advance =
                    "INSERT INTO cohorts VALUES ($0, $1, $2, $3) ON CONFLICT DO UPDATE SET turn = $1, days = $2, state = $3";
                file.Command(Advance, mark.Cohort, mark.Turn, mark.DaysBooked, cohort.State).ExecuteNonQuery();
                if (feederDay is not null)
                {
                    file.Command(
                            "INSERT INTO feeder_days VALUES ($0, $1, $2)",
                            mark.Cohort,
                            mark.DaysBooked - 1,
                            feederDay
                        )
                        .ExecuteNonQuery();
                }

                return true;
            })
        );
    }

    public Task<IReadOnlyList<byte[]>> ReadFeederDaysAsync(string runId, int cohort) =>
        Task.FromResult<IReadOnlyList<byte[]>>(
            Rows(runId, Bytes, "SELECT data FROM feeder_days WHERE cohort = $0 ORDER BY day", cohort)
        );

    public Task DeleteAsync(string runId)
    {
        files.Delete(runId);
        return Task.CompletedTask;
    }

    // A damaged file is left out of a list, so that it stops no other run. Asking for it by id says what is wrong.
    private static StoredRun? ReadIfWhole(RunFile file, bool unfinishedOnly)
    {
        try
        {
            return file.Read(() =>
            {
                var run = Row(file, unfinishedOnly);
                file.Tended &= run is not null;
                return run;
            });
        }
        catch (Exception error)
            when (error is BadInputException or StoreFailedException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    private static StoredRun? Row(RunFile file, bool unfinishedOnly) =>
        file.Rows(
                row => new StoredRun(
                    row.GetString(0),
                    DateTimeOffset.Parse(row.GetString(1), CultureInfo.InvariantCulture),
                    file.Scratch,
                    row.GetString(2),
                    Enum.Parse<RunStatus>(row.GetString(3)),
                    row.IsDBNull(4) ? null : row.GetString(4)
                ),
                "SELECT id, created, json, status, outcome FROM run, definition WHERE NOT $0 OR status IN ('Preparing', 'Queued', 'Running')",
                unfinishedOnly
            )
            .FirstOrDefault();

    private static CohortMark Mark(SqliteDataReader row) => new(row.GetInt32(0), row.GetInt32(1), row.GetInt32(2));

    private static byte[] Bytes(SqliteDataReader row) => (byte[])row.GetValue(0);

    private List<T> Rows<T>(string runId, Func<SqliteDataReader, T> read, string sql, params object[] values)
    {
        var file = files[runId];
        return file.Read(() => file.Rows(read, sql, values));
    }
}
