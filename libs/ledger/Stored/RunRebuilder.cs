using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;
using Twin.Ledger.Audit;
using Twin.Ledger.Views;
using Twin.Storage;

namespace Twin.Ledger.Stored;

/// <summary>Makes a finished run's books, feeder days, SQL views and result anew from its events.</summary>
internal sealed class RunRebuilder(IRunStore store, RunCatalog catalog, RunAudit audit, RunViews views)
{
    /// <summary>Nothing is written unless the definition and every event are whole.</summary>
    public async Task RebuildAsync(string runId, CancellationToken cancellation)
    {
        var state = await catalog.StateAsync(runId);
        var found = await audit.CheckAsync(runId, cancellation);
        if (found is not { CanRebuild: true, Run: { } run, Rebuilt: { } result })
        {
            throw new InvalidDataException(
                $"The run cannot be rebuilt. {found.Findings.Summary} "
                    + "Restore it from a copy, or run the scenario again."
            );
        }

        for (var cohort = 0; cohort < run.Cohorts.Count; cohort++)
        {
            var books = CohortBooks.New(run, cohort);
            var feederDays = new List<byte[]>();
            await foreach (var (day, _) in catalog.EventsOf(run, cohort).FoldAsync(run.Timeline.Days, cancellation))
            {
                books = day.After;
                feederDays.Add(FeederSeries.Encode(day.Feeders!));
            }

            await store.ReplaceCohortAsync(state.Key, books.ToStored(), feederDays);
        }

        await views.RebuildAsync(state, cancellation);
        if (!await store.TryMoveAsync(state, RunStatus.Finished, StoredJson.Write(result)))
        {
            throw new TransientException("The run was changed while it was being rebuilt. Try again.");
        }
    }
}
