using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Hosting;
using Twin.Kernel;
using Twin.Ledger.Stored;
using Twin.Protocol;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>
/// A server's answer to lost messages: opens unbooked days again, at its start and whenever no service has told of one
/// for some time.
/// </summary>
internal sealed partial class Watchdog(
    IRunStore store,
    RunCatalog catalog,
    RunLifecycle lifecycle,
    ReopenPolicy reopening,
    TimeProvider clock,
    ILogger<Watchdog> log,
    RingTelemetry? telemetry = null
) : PeriodicCheck(TimeSpan.FromSeconds(1), clock, log)
{
    private const int MostDoublings = 3;

    private readonly ConcurrentDictionary<Ticket, OpenDay> _open = new();
    private bool _starting = true;

    public override async Task CheckAsync(CancellationToken cancellation)
    {
        var due = new HashSet<Ticket>();
        var unfinished = await store.ListAsync(unfinishedOnly: true);
        foreach (var state in unfinished.Where(run => run.Status == RunStatus.Running).Select(run => run.State))
        {
            try
            {
                await CheckAsync(state, due);
            }
            catch (Exception error) when (IsDamage(error))
            {
                await lifecycle.FailAsync(state, error.Message);
            }
        }

        foreach (var booked in _open.Keys.Except(due))
        {
            _open.TryRemove(booked, out _);
        }

        _starting = false;
        await lifecycle.AdmitAsync();
    }

    /// <summary>Notes that a service holds these days, and returns those that nobody waits for.</summary>
    public async Task<Ticket[]> HearAsync(Ticket[] held)
    {
        foreach (var day in held.Select(ticket => _open.GetValueOrDefault(ticket)).OfType<OpenDay>())
        {
            day.PutOffUntil(Clock.GetUtcNow() + reopening.ReopenAfter);
        }

        var unwanted = new List<Ticket>();
        foreach (var tickets in held.GroupBy(ticket => ticket.RunId))
        {
            var state = await store.FindStateAsync(tickets.Key);
            var marks = state?.Status == RunStatus.Running ? await store.ListCohortsAsync(state.Id) : [];
            bool IsBooked(Ticket ticket) => marks.Any(mark => mark.Cohort == ticket.Cohort && mark.Turn > ticket.Turn);

            unwanted.AddRange(tickets.Where(ticket => state?.Awaits(ticket) != true || IsBooked(ticket)));
        }

        return [.. unwanted];
    }

    private static bool IsDamage(Exception error) =>
        error
            is BadInputException
                or StoreFailedException
                or InvalidDataException
                or JsonException
                or EndOfStreamException;

    private async Task CheckAsync(RunState state, HashSet<Ticket> due)
    {
        if (lifecycle.UnstoredFailureOf(state) is { } cause)
        {
            await lifecycle.FailAsync(state, cause);
            return;
        }

        var run = await catalog.GetAsync(state.Key);
        var marks = await catalog.CohortsDueAsync(run);
        if (marks.Length == 0)
        {
            await lifecycle.FinishIfBookedAsync(state, run);
        }

        foreach (var mark in marks)
        {
            var now = Clock.GetUtcNow();
            var ticket = state.Stamp(new(run.Id, mark.Cohort, mark.Turn));
            var day = _open.GetOrAdd(ticket, _ => new(_starting ? now : now + reopening.ReopenAfter));
            due.Add(ticket);
            if (day.IsOverdue(now))
            {
                await ReopenAsync(state, run, mark, day);
            }
        }
    }

    private async Task ReopenAsync(RunState state, Run run, CohortMark mark, OpenDay day)
    {
        if (day.Reopenings >= reopening.Attempts)
        {
            await lifecycle.FailAsync(
                state,
                $"Day {mark.DaysBooked} of the homes from {run.Cohorts.FirstHomeOf(mark.Cohort)} was opened "
                    + $"{day.Reopenings + 1} times and never booked. "
                    + "Check that every service is up, then resume the run."
            );
            return;
        }

        LogReopened(Log, run.Id, mark.Cohort, mark.DaysBooked);
        telemetry?.Reopened.Add(1);
        await lifecycle.OpenAsync(state, run, mark.Cohort);
        day.PutOffUntil(Clock.GetUtcNow() + (reopening.ReopenAfter * (1 << Math.Min(day.Reopenings, MostDoublings))));
        day.Reopenings++;
    }

    [LoggerMessage(LogLevel.Information, "Opening day {Day} of cohort {Cohort} of run {RunId} again")]
    private static partial void LogReopened(ILogger log, string runId, int cohort, int day);

    private sealed class OpenDay(DateTimeOffset deadline)
    {
        private readonly Lock _lock = new();
        private DateTimeOffset _deadline = deadline;

        public int Reopenings { get; set; }

        public bool IsOverdue(DateTimeOffset now)
        {
            lock (_lock)
            {
                return now >= _deadline;
            }
        }

        public void PutOffUntil(DateTimeOffset time)
        {
            lock (_lock)
            {
                _deadline = time > _deadline ? time : _deadline;
            }
        }
    }
}
