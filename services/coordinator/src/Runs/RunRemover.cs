using Microsoft.Extensions.Logging;
using Twin.Contracts;
using Twin.Ledger.Stored;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>
/// Deletes a run whose turn the caller has. The first step hides it from users and the last removes its record, so
/// whoever finds it half deleted can go on.
/// </summary>
internal sealed partial class RunRemover(
    IRunStore store,
    RunCatalog catalog,
    HomeStreams streams,
    TimeProvider clock,
    ILogger<RunRemover>? log = null
)
{
    private static readonly TimeSpan DiscardWithin = TimeSpan.FromSeconds(10);

    /// <summary>Removes all that there is of the run, even if that is only streams.</summary>
    public async Task RemoveAsync(RunKey run, CancellationToken cancellation = default)
    {
        while (await store.FindStateAsync(run.Id) is { Status: not RunStatus.Deleting } state && state.Key == run)
        {
            await store.TryMoveAsync(state, RunStatus.Deleting);
        }

        catalog.Forget(run);
        await streams.DeleteAsync(run, cancellation);
        while (!await store.DeleteBatchAsync(run))
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>
    /// For a caller with something better to report: never fails, and leaves a long job to the sweep.
    /// </summary>
    public async Task DiscardAsync(RunKey run)
    {
        using var timeUp = new CancellationTokenSource(DiscardWithin, clock);
        try
        {
            await RemoveAsync(run, timeUp.Token);
        }
        catch (Exception error)
        {
            if (log is not null)
            {
                LogLeft(log, run.Id, error.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId} is left to the next sweep: {Cause}")]
    private static partial void LogLeft(ILogger log, string runId, string cause);
}
