using System.Collections.Concurrent;
using Twin.Kernel;
using Twin.Protocol;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>Holds new runs to the host's limits, also when requests come at the same moment.</summary>
internal sealed class RunAdmission(IRunStore store, RunLimits limits) : IDisposable
{
    private readonly ConcurrentDictionary<string, bool> _entering = new();
    private readonly SemaphoreSlim _counting = new(1);

    /// <param name="steps">Null until the inputs have been read.</param>
    public void RequireSize(int homes, int? steps)
    {
        if (homes > limits.Homes)
        {
            throw new BadInputException(
                $"homes: this server takes at most {limits.Homes} homes in a run, and {homes} were asked for. "
                    + "Split the fleet.",
                Refusal.OverLimit
            );
        }

        if ((long)homes * steps > limits.HomeSteps)
        {
            throw new BadInputException(
                $"homes: {homes} homes times {steps} steps is over this server's limit of {limits.HomeSteps} "
                    + "home-steps in a run. Split the fleet, or shorten the period.",
                Refusal.OverLimit
            );
        }
    }

    /// <summary>Keeps a place in the queue for a run while it is being made.</summary>
    public async Task EnterAsync(string runId, Func<Task> enqueue)
    {
        await _counting.WaitAsync();
        try
        {
            await RequireRoomAsync();
            _entering[runId] = true;
        }
        finally
        {
            _counting.Release();
        }

        try
        {
            await enqueue();
        }
        finally
        {
            _entering.TryRemove(runId, out _);
        }
    }

    public async Task RequireRoomAsync()
    {
        if (limits.Queued is not { } most)
        {
            return;
        }

        var entering = _entering.Keys;
        var unfinished = await store.ListAsync(unfinishedOnly: true);
        if (unfinished.Select(run => run.Id).Union(entering).Count() >= most + (limits.Running ?? 0))
        {
            throw new BadInputException(
                $"The server's queue is full: at most {most} may wait. Wait for runs to finish, or cancel some.",
                Refusal.OverLimit
            );
        }
    }

    public void Dispose() => _counting.Dispose();
}
