using Twin.Definitions;
using Twin.Ledger.Stored;
using Twin.Protocol;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>Simulates a run again, as a hidden copy that lives only as long as its caller needs it.</summary>
internal sealed class ScratchRuns(
    RunCatalog catalog,
    RunLifecycle lifecycle,
    RunWatcher watcher,
    RunTurns turns,
    RunRemover remover,
    TimeProvider clock
)
{
    /// <summary>
    /// Hands the finished copy to <paramref name="read"/>. Removing it afterwards never loses the answer.
    /// </summary>
    public async Task<T> SimulateAsync<T>(Run run, Func<Run, Task<T>> read, CancellationToken cancellation)
    {
        var copy = new Run(RunRequest.NewRunId(), run.Definition, run.Inputs);
        await using var turn = await turns.TakeAsync(copy.Id);
        var state = await catalog.CreateAsync(copy, RunStatus.Queued, scratch: true, clock.GetUtcNow());
        try
        {
            await lifecycle.StartAsync(copy.Id);
            RunProgress? last = null;
            await foreach (var progress in watcher.WatchAsync(copy.Id, cancellation))
            {
                last = progress;
            }

            return last?.Status == RunStatus.Finished
                ? await read(copy)
                : throw new InvalidOperationException(
                    $"The run could not be simulated again: {last?.Error ?? "it was cancelled"}"
                );
        }
        finally
        {
            await remover.DiscardAsync(state.Key);
        }
    }
}
