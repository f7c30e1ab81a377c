using System.Runtime.CompilerServices;
using Twin.Definitions;
using Twin.Ledger.Stored;
using Twin.Protocol;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>Tells how far runs have come.</summary>
internal sealed class RunWatcher(RunCatalog catalog, RunLifecycle lifecycle, TimeProvider clock) : IRunProgress
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(200);

    public async Task<RunProgress> ProgressAsync(StoredRun stored, RunDefinition definition)
    {
        var cohorts = definition.Cohorts;
        var homeDays = (long)cohorts.Homes * definition.Period.Days;
        if (stored.Status == RunStatus.Finished)
        {
            return new(stored.Id, stored.Status, homeDays, homeDays, Error: null);
        }

        var marks = await catalog.MarksAsync(stored.Id, cohorts);
        var booked = marks.Sum(mark => (long)mark.DaysBooked * cohorts.HomesIn(mark.Cohort));
        var error = stored.Status == RunStatus.Failed ? stored.Outcome : lifecycle.UnstoredFailureOf(stored.State);
        return new(stored.Id, error is null ? stored.Status : RunStatus.Failed, booked, homeDays, error);
    }

    public async IAsyncEnumerable<RunProgress> WatchAsync(
        string runId,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var key = (await catalog.StateAsync(runId)).Key;
        var definition = (await catalog.GetAsync(key)).Definition;
        while (true)
        {
            // Another coordinator may end the run, so the store is polled. The signal only saves the last wait.
            var someRunEnded = lifecycle.NextEnd;
            var stored = await catalog.StoredAsync(runId);
            var progress =
                stored.State.Key == key ? await ProgressAsync(stored, definition) : throw StoreErrors.NoSuchRun(runId);
            yield return progress;
            if (progress.HasEnded)
            {
                yield break;
            }

            await Task.WhenAny(someRunEnded, Task.Delay(WatchInterval, clock, cancellation));

            // The signal comes on the thread of the consumer that ended the run, which must not do a watcher's work.
            await Task.Yield();
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
