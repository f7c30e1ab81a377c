using Twin.Kernel;
using Twin.Protocol;
using Twin.Storage;

namespace Twin.Cli.Tests.Simulation;

/// <summary>
/// Calls whichever coordinator is up, and does what the manual says when a call or a run fails. A failure that no fault
/// of the schedule explains ends the story.
/// </summary>
internal sealed class SimulatedUser(SimulatedSystem system)
{
    public const string LateFailure = "A failure from before the run was resumed has failed it";

    private static readonly string[] Explained =
    [
        SimulatedStore.Away,
        SimulatedStore.DiskFull,
        "service does not answer",
        "times and never booked",
    ];

    private Faults Faults => system.Faults;

    public async Task CallAsync(string what, Func<IRuns, Task> call)
    {
        while (!await TryCallAsync(what, call))
        {
            await system.Clock.DelayAsync(Faults.UpToSeconds(1));
        }
    }

    public async Task<T> AskAsync<T>(string what, Func<IRuns, Task<T>> call)
    {
        T answer = default!;
        await CallAsync(what, async runs => answer = await call(runs));
        return answer;
    }

    /// <summary>Sometimes sends the request twice at once, as a client does that has given up on the first.</summary>
    public Task CallImpatientlyAsync(string what, Func<IRuns, Task> call) =>
        Task.WhenAll(CallAsync(what, call), Faults.Chance(0.3) ? CallAsync($"{what} again", call) : Task.CompletedTask);

    public Task DeleteAsync(string runId) => CallAsync($"delete {runId}", async runs =>
        {
            try
            {
                await runs.DeleteAsync(runId);
            }
            catch (BadInputException gone) when (gone.Kind == Refusal.NotFound)
            {
                // An earlier try, or the sweep after it, has done the work.
            }
        });

    /// <summary>Follows a run, and resumes it whenever it has stopped, until it has finished.</summary>
    public async Task FinishAsync(string runId)
    {
        while (await AskAsync($"watch {runId}", runs => EndOfAsync(runs, runId)) is not RunStatus.Finished)
        {
            var stored = (await system.Store.Runs.FindAsync(runId))!;
            if (stored.Status == RunStatus.Failed)
            {
                RequireOwnFailure(stored);
            }

            await CallAsync($"resume {runId}", runs => runs.ResumeAsync(runId));
        }
    }

    private static bool IsExplained(string cause) =>
        Explained.Any(text => cause.Contains(text, StringComparison.Ordinal));

    private static void RequireOwnFailure(StoredRun failed)
    {
        var cause = failed.Outcome!;
        Assert.True(IsExplained(cause), cause);
        Assert.False(
            cause.Contains(SimulatedStore.DiskFull, StringComparison.Ordinal)
                && !cause.EndsWith(SimulatedStore.DiskFullIn(failed.Starts), StringComparison.Ordinal),
            $"{LateFailure} in start {failed.Starts}: {cause}"
        );
    }

    private static async Task<RunStatus?> EndOfAsync(IRuns runs, string runId)
    {
        RunStatus? status = null;
        await foreach (var progress in runs.WatchAsync(runId, CancellationToken.None))
        {
            status = progress.Status;
        }

        return status;
    }

    private async Task<bool> TryCallAsync(string what, Func<IRuns, Task> call)
    {
        if (system.Coordinators is not { Count: > 0 } coordinators)
        {
            return false;
        }

        var coordinator = Faults.OneOf(coordinators);
        Faults.Note($"The user asks {coordinator.Name} to {what}");
        try
        {
            return await coordinator.TryRunAsync(() => call(coordinator.Get<IRuns>()));
        }
        catch (Exception error) when (IsExplained(error.Message))
        {
            Faults.Note($"The user is told: {error.Message}");
            return false;
        }
    }
}
