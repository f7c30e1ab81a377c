using System.Collections.Concurrent;
using Twin.Coordinator.Days;
using Twin.Definitions;
using Twin.Hosting;
using Twin.Kernel;
using Twin.Ledger.Stored;
using Twin.Ledger.Views;
using Twin.Protocol;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>
/// Takes runs from the queue to their end. Each move is a compare-and-set on the state that it was decided on, so news
/// of an earlier start, or of a deleted run of the same id, moves nothing.
/// </summary>
internal sealed class RunLifecycle(
    IRunStore store,
    RunCatalog catalog,
    RunViews views,
    IMessenger messenger,
    RunLimits limits
) : IDisposable
{
    private readonly SemaphoreSlim _admitting = new(1);

    // With a full disk not even the failure can be stored, and a watcher must still hear of it.
    private readonly ConcurrentDictionary<RunState, string> _unstoredFailures = new();
    private TaskCompletionSource _nextEnd = new();

    /// <summary>Completes when this process next ends a run.</summary>
    public Task NextEnd => Volatile.Read(ref _nextEnd).Task;

    /// <summary>Starts a queued run now, or leaves it to wait its turn.</summary>
    public async Task StartAsync(string runId)
    {
        if (limits.Running is not null)
        {
            await AdmitAsync();
        }
        else if (await store.FindStateAsync(runId) is { Status: RunStatus.Queued } queued)
        {
            await TryStartAsync(queued);
        }
    }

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
            var unfinished = await store.ListAsync(unfinishedOnly: true);
            var runs = unfinished.Select(run => run.State).Where(run => UnstoredFailureOf(run) is null).ToList();
            var room = most - runs.Count(run => run.Status == RunStatus.Running);
            foreach (var queued in runs.Where(run => run.Status == RunStatus.Queued).Take(room))
            {
                try
                {
                    await TryStartAsync(queued);
                }
                catch (Exception error) when (error is StoreFailedException or BadInputException)
                {
                    // One run whose file cannot be written must not hold up the queue.
                    _unstoredFailures.TryAdd(queued, error.Message);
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
        var state = await catalog.StateAsync(runId);
        var failedUnstored = _unstoredFailures.TryRemove(state, out _);
        switch (state.Status)
        {
            case RunStatus.Preparing:
                throw new BadInputException(
                    "This fork has not taken over all of its parent's days. "
                        + "If it was interrupted, fork the parent again."
                );
            case RunStatus.Running when !failedUnstored:
                await OpenDueAsync(state);
                break;
            case RunStatus.Running or RunStatus.Queued or RunStatus.Failed or RunStatus.Cancelled:
                await store.TryMoveAsync(state, RunStatus.Queued);
                await StartAsync(runId);
                break;
        }
    }

    /// <summary>
    /// Sends a cohort's next unbooked day round the ring. It is safe at any time: a duplicate is dropped.
    /// </summary>
    public async Task OpenAsync(RunState state, Run run, int cohort)
    {
        var books = await catalog.BooksAsync(run, cohort);
        if (!books.IsDone(run))
        {
            var opened = DayOpener.OpenCohort(run, books);
            await messenger.PublishAsync(opened with { Ticket = state.Stamp(opened.Ticket) });
        }
    }

    public async Task FinishIfBookedAsync(RunState state, Run run)
    {
        if ((await catalog.CohortsDueAsync(run)).Length > 0)
        {
            return;
        }

        await views.CompleteAsync(state);
        await EndAsync(state, RunStatus.Finished, StoredJson.Write(await catalog.SumUpAsync(run)));
    }

    /// <summary>Fails a run, unless it has moved on since it was seen running.</summary>
    public async Task FailAsync(RunState running, string cause)
    {
        try
        {
            await EndAsync(running, RunStatus.Failed, cause);
            _unstoredFailures.TryRemove(running, out _);
        }
        catch (Exception error) when (error is StoreFailedException or BadInputException)
        {
            _unstoredFailures.TryAdd(running, cause);
        }
    }

    /// <summary>The cause of a failure that could not be stored yet.</summary>
    public string? UnstoredFailureOf(RunState run) => _unstoredFailures.GetValueOrDefault(run);

    public async Task CancelAsync(string runId)
    {
        while (await catalog.StateAsync(runId) is { Status: RunStatus.Queued or RunStatus.Running } state)
        {
            await EndAsync(state, RunStatus.Cancelled, outcome: null);
        }
    }

    public void Dispose() => _admitting.Dispose();

    private async Task TryStartAsync(RunState queued)
    {
        if (await store.TryMoveAsync(queued, RunStatus.Running))
        {
            await OpenDueAsync(queued.MovedTo(RunStatus.Running));
        }
    }

    private async Task OpenDueAsync(RunState state)
    {
        var run = await catalog.GetAsync(state.Key);
        var due = await catalog.CohortsDueAsync(run);
        foreach (var mark in due)
        {
            await OpenAsync(state, run, mark.Cohort);
        }

        if (due.Length == 0)
        {
            await FinishIfBookedAsync(state, run);
        }
    }

    private async Task EndAsync(RunState seen, RunStatus to, string? outcome)
    {
        if (await store.TryMoveAsync(seen, to, outcome))
        {
            Interlocked.Exchange(ref _nextEnd, new()).SetResult();

            // Admitting a run may end it at once, and must not then wait for itself. The watchdog admits what this
            // skips.
            if (_admitting.CurrentCount > 0)
            {
                await AdmitAsync();
            }
        }
    }
}
