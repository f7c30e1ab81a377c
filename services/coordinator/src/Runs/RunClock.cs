using Twin.Contracts;
using Twin.Coordinator.Days;
using Twin.Definitions;
using Twin.Hosting;
using Twin.Ledger.Accounts;
using Twin.Ledger.Stored;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>
/// Moves cohorts from day to day. Messages come at least once, so a cohort advances by compare-and-set on its turn, and
/// an answer to any other ticket is dropped: that is where a duplicate stops circling.
/// </summary>
internal sealed class RunClock(
    IRunStore store,
    RunCatalog catalog,
    RunLifecycle lifecycle,
    RingTelemetry? telemetry = null,
    FleetMetrics? fleet = null
)
{
    public async Task<ICohortMessage?> OpenAsync(CohortReady ready) =>
        await FindAwaitingAsync(ready.Ticket) is { } cohort ? cohort.OpenDay(ready.Batteries, ready.Wear) : null;

    public async Task<ICohortMessage?> AdvanceAsync(DayBooked booked)
    {
        if (await FindAwaitingAsync(booked.Ticket) is not { } before)
        {
            telemetry?.Dropped.Add(1);
            return null;
        }

        var run = before.Run;
        var (books, feeders) = before.Books.Take(run, booked.Events, booked.Feeders, booked.Warnings);
        if (!await catalog.TrySaveAsync(before.State, new(run, before.Books, books, feeders)))
        {
            telemetry?.Dropped.Add(1);
            return null;
        }

        try
        {
            fleet?.Count(run, before.Books, books, feeders);
            return await GoOnAsync(before with { Books = books }, booked.Wear);
        }
        catch (Exception error) when (!Failures.IsTransient(error))
        {
            // The message's ticket is spent now, so the DayFailed that follows would be dropped as late.
            await lifecycle.FailAsync(before.State, $"{CoordinatorService.Name}: {error.Message}");
            throw;
        }
    }

    /// <summary>
    /// Fails the run, unless the day has been booked or the run resumed since the failed message was sent.
    /// </summary>
    public async Task FailAsync(DayFailed failed)
    {
        var ticket = failed.Ticket;
        if (
            await store.FindStateAsync(ticket.RunId) is { } state
            && state.Awaits(ticket)
            && !await IsBookedAsync(ticket)
        )
        {
            await lifecycle.FailAsync(state, $"{failed.Service}: {failed.Cause}");
        }
    }

    private async Task<ICohortMessage?> GoOnAsync(RunningCohort cohort, WearPrices[] wear)
    {
        var run = cohort.Run;
        var books = cohort.Books;
        if (books.Pinned is not null)
        {
            // A draft's wear prices are those after its whole day, so the twin is asked for the day's own again.
            return cohort.Open();
        }

        if (!books.IsDone(run))
        {
            return cohort.OpenDay(books.Batteries, wear);
        }

        var nextInLane = books.Cohort + run.Cohorts.Lanes;
        if (nextInLane < run.Cohorts.Count)
        {
            var next = cohort with { Books = await catalog.BooksAsync(run, nextInLane) };
            return next.Books.IsDone(run) ? null : next.Open();
        }

        await lifecycle.FinishIfBookedAsync(cohort.State, run);
        return null;
    }

    private async Task<bool> IsBookedAsync(Ticket ticket)
    {
        var marks = await store.ListCohortsAsync(ticket.RunId);
        return marks.Any(mark => mark.Cohort == ticket.Cohort && mark.Turn > ticket.Turn);
    }

    private async Task<RunningCohort?> FindAwaitingAsync(Ticket ticket)
    {
        if (await store.FindStateAsync(ticket.RunId) is not { } state || !state.Awaits(ticket))
        {
            return null;
        }

        var run = await catalog.GetAsync(state.Key);
        var books = await catalog.BooksAsync(run, ticket.Cohort);
        return books.Turn == ticket.Turn && !books.IsDone(run) ? new(state, run, books) : null;
    }

    private sealed record RunningCohort(RunState State, Run Run, CohortBooks Books)
    {
        public CohortOpened Open()
        {
            var opened = DayOpener.OpenCohort(Run, Books);
            return opened with { Ticket = State.Stamp(opened.Ticket) };
        }

        public DayOpened OpenDay(BatteryState[] batteries, WearPrices[] wear)
        {
            var opened = DayOpener.OpenDay(Run, Books, batteries, wear);
            return opened with { Day = opened.Day with { Ticket = State.Stamp(opened.Day.Ticket) } };
        }
    }
}
