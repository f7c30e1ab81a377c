using Twin.Contracts;
using Twin.Coordinator.Admission;
using Twin.Coordinator.Days;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;
using Twin.Ledger.History;
using Twin.Ledger.Stored;
using Twin.Scenarios;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>Makes a run that owns a copy of its parent's past, so that it needs the parent no more.</summary>
internal sealed class RunForker(
    IRunStore store,
    IEventStore events,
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
                await TakeOverAsync(parent, fork, preparing.Key, cohort, step);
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

    private async Task TakeOverAsync(Run parent, Run fork, RunKey key, int cohort, int step)
    {
        var feederDays = await store.ReadFeederDaysAsync(parent.Id, cohort);
        var books = CohortBooks.New(fork, cohort) with
        {
            Warnings = step == 0 ? [] : (await catalog.BooksAsync(parent, cohort)).Warnings,
        };
        var firstHome = fork.Cohorts.FirstHomeOf(cohort);
        var wholeDays = fork.Timeline.DayOf(step);
        var copiedDays = await streams.CopyAsync(parent.Id, key, firstHome, books.Homes.Length, wholeDays);
        while (books.NextStep(fork) < step)
        {
            var day = books.DaysBooked;
            var stored = await events.ReadDayAsync(parent.Id, day, firstHome, books.Homes.Length);
            var pricesHashes = parent.Tariffs.PricesHashes(day, firstHome, stored.Length);
            for (var i = 0; i < stored.Length; i++)
            {
                SealedDay.Open(parent, firstHome + i, day, stored[i], books.Homes[i].Chain, pricesHashes[i]);
            }

            byte[][] whole = [.. stored.OfType<byte[]>()];
            var flexibility = Array.ConvertAll(FeederSeries.Decode(feederDays[day]), feeder => feeder.Flexibility);
            FeederSeries[]? feeders = null;
            if (day < wholeDays)
            {
                (books, feeders) = day < copiedDays ? books.Book(fork, whole, flexibility) : throw Interrupted();
            }
            else
            {
                books = books.Pin(fork, step, whole, flexibility);
            }

            if (!await catalog.TrySaveAsync(key, books, feeders))
            {
                throw Interrupted();
            }
        }
    }
}
