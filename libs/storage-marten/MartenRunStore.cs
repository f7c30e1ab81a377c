using Marten;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Storage.Marten;

/// <summary>
/// A run's life is a stream of its own, read through <see cref="RunView"/>. Its inputs and its cohorts are documents.
/// </summary>
internal sealed class MartenRunStore(Database database) : IRunStore
{
    private const int BytesPerPart = 4 << 20;
    private const int RowsPerBatch = 5000;
    private const string States = "SELECT data - 'Definition' - 'Outcome' FROM twin.mt_doc_run";

    // Every table with a run_id that is the coordinator's. Deleting a run empties each of its rows.
    private static readonly string[] TablesOfRun =
    [
        "view_days",
        "mt_doc_feeder_day",
        "mt_doc_cohort",
        "mt_doc_progress",
        "mt_doc_inputs",
    ];

    public async Task CreateAsync(StoredRun run, byte[] inputs)
    {
        var created = await TrySaveAsync(session =>
        {
            session.Events.StartStream<RunView>(
                run.Id,
                new RunCreated(run.Created, run.Scratch, run.Definition, run.Status, Storable(run.Outcome))
            );
            session.Store(
                inputs
                    .Chunk(BytesPerPart)
                    .Select((data, part) => new InputsPart(Keys.Part(run.Id, part), run.Id, part, data))
            );
            return Task.FromResult(true);
        });
        if (!created)
        {
            throw new TransientException($"Another request has just made the run '{run.Id}'. Ask again to follow it.");
        }
    }

    public Task<StoredRun?> FindAsync(string runId) =>
        database.UseAsync(async session =>
            await session.LoadAsync<RunView>(Storable(runId)!) is { } view ? ToRun(view) : null
        );

    public Task<RunState?> FindStateAsync(string runId) =>
        database.UseAsync(async session =>
            (await session.QueryAsync<RunState>($"{States} WHERE id = ?", Storable(runId)!)).SingleOrDefault()
        );

    public Task<IReadOnlyList<RunKey>> ListLeftoversAsync() =>
        database.UseAsync<IReadOnlyList<RunKey>>(async session =>
        {
            var runs = await session.QueryAsync<RunState>(
                $"{States} WHERE status IN ('Preparing', 'Deleting') OR (data ->> 'Scratch')::boolean"
            );
            var unbookedStreams = await session.QueryAsync<RunKey>(
                """
                SELECT jsonb_build_object('Id', run_id, 'CreatedTicks', created_ticks) FROM twin.stream_owners AS owner
                WHERE NOT EXISTS (SELECT 1 FROM twin.mt_doc_progress WHERE run_id = owner.run_id)
                """
            );
            return [.. runs.Select(run => run.Key).Union(unbookedStreams)];
        });

    public Task<IReadOnlyList<StoredRun>> ListAsync(bool unfinishedOnly = false) =>
        database.UseAsync<IReadOnlyList<StoredRun>>(async session =>
        {
            var views = await session.QueryAsync<RunView>(
                unfinishedOnly ? "WHERE status IN ('Preparing', 'Queued', 'Running')" : "WHERE status <> 'Deleting'"
            );
            return [.. views.Select(ToRun).OrderBy(run => run.Created).ThenBy(run => run.Id, StringComparer.Ordinal)];
        });

    public Task<byte[]> ReadInputsAsync(string runId) =>
        database.UseAsync(async session =>
        {
            using var inputs = new MemoryStream();
            foreach (
                var part in (await session.QueryAsync<InputsPart>("WHERE run_id = ?", runId)).OrderBy(part => part.Part)
            )
            {
                inputs.Write(part.Data);
            }

            return inputs.Length > 0 ? inputs.ToArray() : throw StoreErrors.NoSuchRun(runId);
        });

    public async Task<bool> TryMoveAsync(RunState seen, RunStatus to, string? outcome = null) =>
        await TrySaveAsync(async session =>
        {
            var stream = await session.Events.FetchForWriting<RunView>(seen.Id);
            if (stream.Aggregate is null || ToRun(stream.Aggregate).State != seen)
            {
                return false;
            }

            stream.AppendOne(new RunMoved(to, Storable(outcome)));
            return true;
        });

    public Task<IReadOnlyList<CohortMark>> ListCohortsAsync(string runId) =>
        database.UseAsync<IReadOnlyList<CohortMark>>(async session =>
            [
                .. (await session.QueryAsync<CohortProgress>("WHERE run_id = ?", runId))
                    .Select(progress => progress.Mark)
                    .OrderBy(mark => mark.Cohort),
            ]
        );

    public Task<StoredCohort?> FindCohortAsync(string runId, int cohort) =>
        database.UseAsync(async session =>
            await session.LoadAsync<CohortState>(Keys.Part(runId, cohort)) is { } stored
                ? new StoredCohort(stored.Mark, stored.State)
                : null
        );

    public Task<bool> TryAdvanceAsync(RunKey run, StoredCohort cohort, byte[]? feederDay) =>
        TrySaveAsync(async session =>
        {
            var runId = run.Id;
            var mark = cohort.Mark;
            var key = Keys.Part(runId, mark.Cohort);
            if (
                await LockRunAsync(session, run) is not (RunStatus.Preparing or RunStatus.Running)
                || ((await session.LoadAsync<CohortProgress>(key))?.Mark.Turn ?? 0) != mark.Turn - 1
            )
            {
                return false;
            }

            // A revision is taken only if it is above the stored one, so of two writers of this turn the second is
            // rolled back.
            session.UpdateRevision(new CohortProgress(key, runId, mark), mark.Turn);
            session.Store(new CohortState(key, runId, mark, cohort.State));
            if (cohort.ViewDay is not null)
            {
                PostgresRunViews.Queue(session, runId, cohort.ViewDay);
            }

            if (feederDay is not null)
            {
                session.Store(
                    new FeederDay(
                        Keys.Day(runId, mark.Cohort, mark.DaysBooked - 1),
                        runId,
                        mark.Cohort,
                        mark.DaysBooked - 1,
                        feederDay
                    )
                );
            }

            return true;
        });

    public Task ReplaceCohortAsync(RunKey run, StoredCohort cohort, IReadOnlyList<byte[]> feederDays) =>
        database.UseAsync(async session =>
        {
            if (await LockRunAsync(session, run) != RunStatus.Finished)
            {
                return false;
            }

            var mark = cohort.Mark;
            var key = Keys.Part(run.Id, mark.Cohort);
            await Database.ExecuteAsync(session, "DELETE FROM twin.mt_doc_progress WHERE id = $1", key);
            const string DeleteDays = "DELETE FROM twin.mt_doc_feeder_day WHERE run_id = $1 AND cohort = $2";
            await Database.ExecuteAsync(session, DeleteDays, run.Id, mark.Cohort);
            session.UpdateRevision(new CohortProgress(key, run.Id, mark), mark.Turn);
            session.Store(new CohortState(key, run.Id, mark, cohort.State));
            foreach (var (day, data) in feederDays.Index())
            {
                session.Store(new FeederDay(Keys.Day(run.Id, mark.Cohort, day), run.Id, mark.Cohort, day, data));
            }

            await session.SaveChangesAsync();
            return true;
        });

    public Task<IReadOnlyList<byte[]>> ReadFeederDaysAsync(string runId, int cohort) =>
        database.UseAsync<IReadOnlyList<byte[]>>(async session =>
            [
                .. (await session.QueryAsync<FeederDay>("WHERE run_id = ? AND cohort = ?", runId, cohort))
                    .OrderBy(day => day.Day)
                    .Select(day => day.Data),
            ]
        );

    public Task<bool> DeleteBatchAsync(RunKey run) =>
        database.UseAsync(async session =>
        {
            if (await LockRunAsync(session, run) != RunStatus.Deleting)
            {
                return true;
            }

            var deleted = 0;
            foreach (var table in TablesOfRun)
            {
                deleted += await Database.ExecuteAsync(
                    session,
                    $"""
                    DELETE FROM twin.{table}
                    WHERE ctid = ANY (ARRAY(SELECT ctid FROM twin.{table} WHERE run_id = $1 LIMIT $2))
                    """,
                    run.Id,
                    RowsPerBatch - deleted
                );
            }

            var all = deleted < RowsPerBatch;
            if (all)
            {
                session.QueueSqlCommand("DELETE FROM twin.mt_doc_run WHERE id = ?", run.Id);
                session.QueueSqlCommand("DELETE FROM twin.mt_streams WHERE id = ?", run.Id);
            }

            await session.SaveChangesAsync();
            return all;
        });

    /// <summary>
    /// Begins a transaction in which the run cannot move, and returns its status; null if it is gone.
    /// </summary>
    public static async Task<RunStatus?> LockRunAsync(IDocumentSession session, RunKey run)
    {
        await session.BeginTransactionAsync(CancellationToken.None);
        var states = await session.QueryAsync<RunState>($"{States} WHERE id = ? FOR SHARE", run.Id);
        return states.SingleOrDefault(state => state.Key == run)?.Status;
    }

    private static StoredRun ToRun(RunView view) =>
        new(view.Id, view.Created, view.Scratch, view.Definition, view.Status, view.Outcome, view.Starts);

    // PostgreSQL holds no NUL in text, and the cause of a failure may quote a user's.
    private static string? Storable(string? text) => text?.Replace('\0', '\uFFFD');

    /// <summary>False when there is nothing to save, or another writer came first.</summary>
    private async Task<bool> TrySaveAsync(Func<IDocumentSession, Task<bool>> change)
    {
        try
        {
            return await database.UseAsync(async session =>
            {
                var changed = await change(session);
                if (changed)
                {
                    await session.SaveChangesAsync();
                }

                return changed;
            });
        }
        catch (Exception error) when (Database.IsConflict(error))
        {
            return false;
        }
    }
}
