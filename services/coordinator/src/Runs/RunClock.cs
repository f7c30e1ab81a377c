using Twin.Contracts;
using Twin.Coordinator.Days;
using Twin.Hosting;
using Twin.Ledger.Stored;

namespace Twin.Coordinator.Runs;

/// <summary>
/// Moves cohorts from day to day. Messages come at least once, so a cohort advances by compare-and-set on its turn, and
/// an answer to any other turn is dropped: that is where a duplicate stops circling.
/// </summary>
internal sealed class RunClock(RunCatalog catalog, RunLifecycle lifecycle, RingTelemetry? telemetry = null)
{
    private readonly FleetMetrics? _fleet = telemetry is null ? null : new(telemetry.Meter);

    public async Task<ICohortMessage?> OpenAsync(CohortReady ready)
    {
        var run = await catalog.GetAsync(ready.Ticket.RunId);
        var books = await catalog.BooksAsync(run, ready.Ticket.Cohort);
        return books.Turn == ready.Ticket.Turn && !books.IsDone(run)
            ? DayOpener.OpenDay(run, books, ready.Batteries, ready.Wear)
            : null;
    }

    public async Task<ICohortMessage?> AdvanceAsync(DayBooked booked)
    {
        var run = await catalog.GetAsync(booked.Ticket.RunId);
        var before = await catalog.BooksAsync(run, booked.Ticket.Cohort);
        if (before.Turn != booked.Ticket.Turn)
        {
            telemetry?.Dropped.Add(1);
            return null;
        }

        var (books, feeders) = before.Take(run, booked.Events, booked.Feeders, booked.Warnings);
        if (!await catalog.TrySaveAsync(run, books, feeders))
        {
            telemetry?.Dropped.Add(1);
            return null;
        }

        _fleet?.Count(run, before, books, feeders);
        if (books.Pinned is not null)
        {
            // A draft's wear prices are those after its whole day, so the twin is asked for the day's own again.
            return DayOpener.OpenCohort(run, books);
        }

        if (!books.IsDone(run))
        {
            return DayOpener.OpenDay(run, books, books.Batteries, booked.Wear);
        }

        if (books.Cohort + run.Cohorts.Lanes < run.Cohorts.Count)
        {
            return DayOpener.OpenCohort(run, await catalog.BooksAsync(run, books.Cohort + run.Cohorts.Lanes));
        }

        await lifecycle.FinishIfBookedAsync(run);
        return null;
    }
}
