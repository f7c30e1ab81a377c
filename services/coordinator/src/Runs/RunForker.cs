using Twin.Contracts;
using Twin.Coordinator.Admission;
using Twin.Coordinator.Days;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;
using Twin.Ledger.Stored;
using Twin.Scenarios;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>Makes a run that owns a copy of its parent's past, so that it needs the parent no more.</summary>
internal sealed class RunForker(
    IRunStore store,
    HomeStreams streams,
    RunRemover remover,
    RunCatalog catalog,
    ModelChecker models,
    TimeProvider clock
)
{
    /// <summary>Leaves the fork queued.</summary>
    public async Task ForkAsync(string runId, string parentId, string at, IReadOnlyList<Assignment> changes)
    {
        var parentKey = (await catalog.StateAsync(parentId)).Key;
        await RequireSealedAsync(parentId);
        var parent = await catalog.GetAsync(parentKey);
        var step = RunHistory.StepAt(parent, at);
        var daysNeeded = step == 0 ? 0 : parent.Timeline.DayOf(step - 1) + 1;
        if ((await catalog.MarksAsync(parentId, parent.Cohorts)).Any(mark => mark.DaysBooked < daysNeeded))
        {
            throw new BadInputException(
                $"The run has not reached {at} for every home. Let it finish, or fork at an earlier time."
            );
        }

        var phases = ForkRules.PhasesOf(parent, step, changes);
        for (var i = parent.Phases.Count(phase => phase.FromStep < step); i < phases.Length; i++)
        {
            var method = phases[i].Scenario.Forecast.Method;
            var model = DayOpener.ModelFor(phases[0], parent.Inputs, method);
            phases[i] = phases[i] with
            {
                ModelSha256 = await models.CheckAsync(
                    method,
                    model is null ? null : new(phases[0].Scenario.Forecast.ModelFile ?? "", model)
                ),
            };
        }

        var fork = ForkRules.Fork(runId, parent, phases);
        var preparing = await catalog.CreateAsync(fork, RunStatus.Preparing, scratch: false, clock.GetUtcNow());
        try
        {
            for (var cohort = 0; cohort < fork.Cohorts.Count; cohort++)
            {
                await TakeOverAsync(parent, fork, preparing, cohort, step);
            }

            await RequireUndeletedAsync(parentKey);
        }
        catch (Exception error)
        {
            await remover.DiscardAsync(preparing.Key);
            if (error is not TransientException)
            {
                // A parent that is being deleted reads like a damaged one.
                await RequireUndeletedAsync(parentKey);
            }

            throw;
        }

        if (!await store.TryMoveAsync(preparing, RunStatus.Queued))
        {
            throw Interrupted();
        }
    }

    private static TransientException Interrupted() =>
        new("The fork was interrupted while it took over its parent's days. Fork again.");

    private async Task RequireUndeletedAsync(RunKey parent)
    {
        if ((await catalog.StateAsync(parent.Id)).Key != parent)
        {
            throw StoreErrors.NoSuchRun(parent.Id);
        }
    }

    // A fork is sealed anew, and must not pass off altered settings or inputs as whole.
    private async Task RequireSealedAsync(string parentId)
    {
        if (await catalog.BrokenSealsAsync(await catalog.StoredAsync(parentId)) is [var part, ..])
        {
            throw new InvalidDataException(
                $"The stored run is not whole. In the definition: '{part}' changed after the run was stored. "
                    + "Restore it from a copy, or run the scenario again."
            );
        }
    }

    private async Task TakeOverAsync(Run parent, Run fork, RunState preparing, int cohort, int step)
    {
        var past = catalog.EventsOf(parent, cohort);
        var books = CohortBooks.New(fork, cohort);
        var firstHome = fork.Cohorts.FirstHomeOf(cohort);
        var wholeDays = fork.Timeline.DayOf(step);
        var copiedDays = await streams.CopyAsync(parent.Id, preparing.Key, firstHome, books.Homes.Length, wholeDays);
        while (books.NextStep(fork) < step)
        {
            var before = books;
            var day = await past.OpenNextAsync(before);
            FeederSeries[]? feeders = null;
            if (before.DaysBooked == wholeDays)
            {
                books = before.Pin(fork, step, day.Encoded, day.Notes.Feeders);
            }
            else if (before.DaysBooked < copiedDays)
            {
                (books, feeders) = before.Book(fork, day.Events, day.Notes);
            }
            else
            {
                throw Interrupted();
            }

            if (!await catalog.TrySaveAsync(preparing, new(fork, before, books, feeders)))
            {
                throw Interrupted();
            }
        }
    }
}
