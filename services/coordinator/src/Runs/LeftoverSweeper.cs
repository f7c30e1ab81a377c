using Microsoft.Extensions.Logging;
using Twin.Contracts;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>
/// Removes what crashes leave: verify's copies, half-made forks, half-deleted runs and ownerless streams.
/// </summary>
internal sealed class LeftoverSweeper(
    IRunStore store,
    RunTurns turns,
    RunRemover remover,
    TimeProvider clock,
    ILogger<LeftoverSweeper> log
) : PeriodicCheck(TimeSpan.FromSeconds(5), clock, log)
{
    private Dictionary<RunKey, int> _turnsOfForks = [];

    public override async Task CheckAsync(CancellationToken cancellation)
    {
        var turnsOfForks = new Dictionary<RunKey, int>();
        foreach (var run in await store.ListLeftoversAsync())
        {
            await TryAsync(async () =>
            {
                if (await IsLeftoverAsync(run, turnsOfForks))
                {
                    await RemoveIfAbandonedAsync(run, turnsOfForks, cancellation);
                }
            });
        }

        _turnsOfForks = turnsOfForks;
    }

    private async Task RemoveIfAbandonedAsync(
        RunKey run,
        Dictionary<RunKey, int> turnsOfForks,
        CancellationToken cancellation
    )
    {
        // Whoever had the turn until now may have made the fork whole.
        await using var turn = await turns.TryTakeAsync(run.Id);
        if (turn is not null && await IsLeftoverAsync(run, turnsOfForks))
        {
            await remover.RemoveAsync(run, cancellation);
        }
    }

    private async Task<bool> IsLeftoverAsync(RunKey run, Dictionary<RunKey, int> turnsOfForks)
    {
        var state = await store.FindStateAsync(run.Id);
        if (state is null || state.Key != run || state.Scratch || state.Status == RunStatus.Deleting)
        {
            return true;
        }

        if (state.Status != RunStatus.Preparing)
        {
            return false;
        }

        // A command that forks into a server's folder takes no turn there, so a fork must also be seen to stand still.
        turnsOfForks[run] = (await store.ListCohortsAsync(run.Id)).Sum(mark => mark.Turn);
        return _turnsOfForks.TryGetValue(run, out var before) && before == turnsOfForks[run];
    }
}
