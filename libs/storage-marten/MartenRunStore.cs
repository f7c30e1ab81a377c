using Marten;
using Twin.Kernel;

namespace Twin.Storage.Marten;

/// <summary>A run's life is a stream of its own, read through <see cref="RunView"/>. Its inputs and its cohorts are documents.</summary>
internal sealed class MartenRunStore(Database database) : IRunStore
{
    private const int BytesPerPart = 4 << 20;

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

    public Task<IReadOnlyList<StoredRun>> ListAsync(bool unfinishedOnly = false) =>
        database.UseAsync<IReadOnlyList<StoredRun>>(async session =>
        {
            var views = await session.QueryAsync<RunView>(
                unfinishedOnly ? "WHERE status IN ('Preparing', 'Queued', 'Running')" : "WHERE true"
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

    public async Task<bool> TryMoveAsync(string runId, RunStatus from, RunStatus to, string? outcome = null) =>
        await TrySaveAsync(async session =>
        {
            var stream = await session.Events.FetchForWriting<RunView>(runId);
            if (stream.Aggregate?.Status != from)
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

    public Task<bool> TryAdvanceAsync(string runId, StoredCohort cohort, byte[]? feederDay) =>
        TrySaveAsync(async session =>
        {
            var (mark, key) = (cohort.Mark, Keys.Part(runId, cohort.Mark.Cohort));
            if (
                await Database.HoldRunAsync(session, runId) is not (RunStatus.Preparing or RunStatus.Running)
                || ((await session.LoadAsync<CohortProgress>(key))?.Mark.Turn ?? 0) != mark.Turn - 1
            )
            {
                return false;
            }

            // A revision is taken only if it is above the stored one, so of two writers of this turn the second is rolled back.
            session.UpdateRevision(new CohortProgress(key, runId, mark), mark.Turn);
            session.Store(new CohortState(key, runId, mark, cohort.State));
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

    public Task<IReadOnlyList<byte[]>> ReadFeederDaysAsync(string runId, int cohort) =>
        database.UseAsync<IReadOnlyList<byte[]>>(async session =>
            [
                .. (await session.QueryAsync<FeederDay>("WHERE run_id = ? AND cohort = ?", runId, cohort))
                    .OrderBy(day => day.Day)
                    .Select(day => day.Data),
            ]
        );

    public Task DeleteAsync(string runId) =>
        database.UseAsync(async session =>
        {
            // The run goes first, which waits for whoever holds it. A stream takes its events with it.
            session.QueueSqlCommand("DELETE FROM twin.mt_doc_run WHERE id = ?", runId);
            session.QueueSqlCommand(
                "DELETE FROM twin.mt_streams WHERE id = ? OR starts_with(id, ?)",
                runId,
                Keys.Homes(runId)
            );
            foreach (var table in (string[])["inputs", "progress", "cohort", "feeder_day"])
            {
                session.QueueSqlCommand($"DELETE FROM twin.mt_doc_{table} WHERE run_id = ?", runId);
            }

            await session.SaveChangesAsync();
            return true;
        });

    private static StoredRun ToRun(RunView view) =>
        new(view.Id, view.Created, view.Scratch, view.Definition, view.Status, view.Outcome);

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
