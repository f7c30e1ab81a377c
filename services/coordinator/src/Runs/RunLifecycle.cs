using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MassTransit;
using Twin.Coordinator.Days;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Results;
using Twin.Ledger.Stored;
using Twin.Protocol;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>Takes runs from the queue to their end, and tells those who watch.</summary>
internal sealed class RunLifecycle(IRunStore store, RunCatalog catalog, IBus bus, RunLimits limits)
    : IRunProgress,
        IDisposable
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(200);

    private readonly SemaphoreSlim _admitting = new(1);

    // With a full disk not even the failure can be stored, and a watcher must still hear of it.
    private readonly ConcurrentDictionary<string, string> _unstoredFailures = new();
    private TaskCompletionSource _runEnded = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Starts a queued run now, or leaves it to wait its turn.</summary>
    public Task StartAsync(string runId) => limits.Running is null ? TryStartAsync(runId) : AdmitAsync();

    /// <summary>Starts the oldest queued runs that there is room for.</summary>
    public async Task AdmitAsync()
    {
        if (limits.Running is not { } most)
        {
            return;
        }

        await _admitting.WaitAsync();
        try
        {
            var runs = (await store.ListAsync(unfinishedOnly: true))
                .Where(run => UnstoredFailureOf(run.Id) is null)
                .ToList();
            foreach (
                var run in runs.Where(run => run.Status == RunStatus.Queued)
                    .Take(most - runs.Count(run => run.Status == RunStatus.Running))
            )
            {
                try
                {
                    await TryStartAsync(run.Id);
                }
                catch (Exception error) when (error is StoreFailedException or BadInputException)
                {
                    // One run whose file cannot be written must not hold up the queue.
                    _unstoredFailures.TryAdd(run.Id, error.Message);
                }
            }
        }
        finally
        {
            _admitting.Release();
        }
    }

    public async Task ResumeAsync(string runId)
    {
        var status = (await catalog.StoredAsync(runId)).Status;
        _unstoredFailures.TryRemove(runId, out _);
        switch (status)
        {
            case RunStatus.Preparing:
                throw new BadInputException(
                    "This fork has not taken over all of its parent's days. If it was interrupted, fork the parent again."
                );
            case RunStatus.Running:
                await ReopenAsync(await catalog.GetAsync(runId));
                break;
            case RunStatus.Queued or RunStatus.Failed or RunStatus.Cancelled:
                await store.TryMoveAsync(runId, status, RunStatus.Queued);
                await StartAsync(runId);
                break;
        }
    }

    /// <summary>Sends a cohort's next unbooked day round the ring. It is safe at any time: a duplicate is dropped.</summary>
    public async Task OpenAsync(Run run, int cohort) =>
        await bus.Publish(DayOpener.OpenCohort(run, await catalog.BooksAsync(run, cohort)));

    public async Task FinishIfBookedAsync(Run run)
    {
        if ((await catalog.CohortsDueAsync(run)).Length > 0)
        {
            return;
        }

        var result = new ResultBuilder(run);
        for (var cohort = 0; cohort < run.Cohorts.Count; cohort++)
        {
            result.Add(await catalog.BooksAsync(run, cohort), await catalog.FeedersAsync(run, cohort));
        }

        await EndAsync(run.Id, RunStatus.Running, RunStatus.Finished, StoredJson.Write(result.Build()));
    }

    public async Task FailAsync(string runId, string cause)
    {
        try
        {
            if (await store.FindAsync(runId) is { Status: RunStatus.Running })
            {
                await EndAsync(runId, RunStatus.Running, RunStatus.Failed, cause);
            }

            _unstoredFailures.TryRemove(runId, out _);
        }
        catch (Exception error) when (error is StoreFailedException or BadInputException)
        {
            _unstoredFailures.TryAdd(runId, cause);
        }
    }

    /// <summary>The cause of a failure that could not be stored yet.</summary>
    public string? UnstoredFailureOf(string runId) => _unstoredFailures.GetValueOrDefault(runId);

    public async Task CancelAsync(string runId)
    {
        while ((await catalog.StoredAsync(runId)).Status is (RunStatus.Queued or RunStatus.Running) and var status)
        {
            await EndAsync(runId, status, RunStatus.Cancelled, outcome: null);
        }
    }

    public async Task<RunProgress> ProgressAsync(StoredRun stored, RunDefinition definition)
    {
        var (cohorts, days) = (definition.Cohorts, definition.Period.Days);
        var booked =
            stored.Status == RunStatus.Finished
                ? (long)cohorts.Homes * days
                : (await catalog.MarksAsync(stored.Id, cohorts)).Sum(mark =>
                    (long)mark.DaysBooked * cohorts.HomesIn(mark.Cohort)
                );
        var error = stored.Status == RunStatus.Failed ? stored.Outcome : UnstoredFailureOf(stored.Id);
        return new(
            stored.Id,
            error is null ? stored.Status : RunStatus.Failed,
            booked,
            (long)cohorts.Homes * days,
            error
        );
    }

    public async IAsyncEnumerable<RunProgress> WatchAsync(
        string runId,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var definition = (await catalog.GetAsync(runId)).Definition;
        while (true)
        {
            // Another copy of the coordinator may end the run, so the store is polled; the signal only saves the last wait.
            var ended = Volatile.Read(ref _runEnded).Task;
            var progress = await ProgressAsync(await catalog.StoredAsync(runId), definition);
            yield return progress;
            if (progress.HasEnded)
            {
                yield break;
            }

            await Task.WhenAny(ended, Task.Delay(WatchInterval, cancellation));
            cancellation.ThrowIfCancellationRequested();
        }
    }

    public void Dispose() => _admitting.Dispose();

    private async Task TryStartAsync(string runId)
    {
        if (await store.TryMoveAsync(runId, RunStatus.Queued, RunStatus.Running))
        {
            await ReopenAsync(await catalog.GetAsync(runId));
        }
    }

    private async Task ReopenAsync(Run run)
    {
        var due = await catalog.CohortsDueAsync(run);
        foreach (var mark in due)
        {
            await OpenAsync(run, mark.Cohort);
        }

        if (due.Length == 0)
        {
            await FinishIfBookedAsync(run);
        }
    }

    private async Task EndAsync(string runId, RunStatus from, RunStatus to, string? outcome)
    {
        if (await store.TryMoveAsync(runId, from, to, outcome))
        {
            Interlocked.Exchange(ref _runEnded, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

            // Admitting a run may end it at once, and must not then wait for itself. The watchdog admits what this skips.
            if (_admitting.CurrentCount > 0)
            {
                await AdmitAsync();
            }
        }
    }
}
