using System.Collections.Concurrent;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>
/// Whoever makes or removes a run takes its turn first, in this process and among all coordinators. So a request that
/// is sent twice finds what the first made, and what is half made while nobody has the turn was left by a crash.
/// </summary>
internal sealed class RunTurns(IRunLocks locks, TimeProvider clock)
{
    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromMilliseconds(200);

    private readonly ConcurrentDictionary<string, TaskCompletionSource> _taken = new();

    public async Task<IAsyncDisposable> TakeAsync(string runId)
    {
        while (true)
        {
            if (await TryTakeAsync(runId) is { } turn)
            {
                return turn;
            }

            await (_taken.GetValueOrDefault(runId)?.Task ?? Task.Delay(AskAgainAfter, clock));
        }
    }

    /// <summary>Null while another has the turn.</summary>
    public async Task<IAsyncDisposable?> TryTakeAsync(string runId)
    {
        if (!_taken.TryAdd(runId, new(TaskCreationOptions.RunContinuationsAsynchronously)))
        {
            return null;
        }

        var locked = false;
        try
        {
            locked = await locks.TryLockAsync(runId);
            return locked ? new Turn(this, runId) : null;
        }
        finally
        {
            if (!locked)
            {
                PassOn(runId);
            }
        }
    }

    private async ValueTask EndAsync(string runId)
    {
        await locks.UnlockAsync(runId);
        PassOn(runId);
    }

    private void PassOn(string runId)
    {
        _taken.TryRemove(runId, out var ended);
        ended?.SetResult();
    }

    private sealed class Turn(RunTurns turns, string runId) : IAsyncDisposable
    {
        public ValueTask DisposeAsync() => turns.EndAsync(runId);
    }
}
