using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Twin.Definitions;
using Twin.Hosting;
using Twin.Ledger.Stored;
using Twin.Protocol;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>A server's answer to lost messages: opens unbooked days again, at start and whenever a cohort stands still.</summary>
internal sealed partial class Watchdog(
    IRunStore store,
    RunCatalog catalog,
    RunLifecycle lifecycle,
    ReopenPolicy reopening,
    TimeProvider clock,
    ILogger<Watchdog> log,
    RingTelemetry? telemetry = null
) : BackgroundService
{
    private Dictionary<(string RunId, CohortMark Mark), (DateTimeOffset Until, int Attempts)> _waiting = [];
    private bool _starting = true;

    public async Task SweepAsync()
    {
        var waiting = new Dictionary<(string, CohortMark), (DateTimeOffset, int)>();
        foreach (
            var stored in (await store.ListAsync(unfinishedOnly: true)).Where(run => run.Status == RunStatus.Running)
        )
        {
            try
            {
                await SweepAsync(stored.Id, waiting);
            }
            catch (Exception error)
                when (error
                        is Kernel.BadInputException
                            or StoreFailedException
                            or InvalidDataException
                            or System.Text.Json.JsonException
                            or EndOfStreamException
                )
            {
                await lifecycle.FailAsync(stored.Id, error.Message);
            }
        }

        (_waiting, _starting) = (waiting, false);
        await lifecycle.AdmitAsync();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1), clock);
        do
        {
            try
            {
                await SweepAsync();
            }
            catch (Exception error)
            {
                // The database or the broker is away, and the next sweep does the same work.
                LogSweepFailed(error.Message);
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task SweepAsync(string runId, Dictionary<(string, CohortMark), (DateTimeOffset, int)> waiting)
    {
        if (lifecycle.UnstoredFailureOf(runId) is { } cause)
        {
            await lifecycle.FailAsync(runId, cause);
            return;
        }

        var run = await catalog.GetAsync(runId);
        var due = await catalog.CohortsDueAsync(run);
        if (due.Length == 0)
        {
            await lifecycle.FinishIfBookedAsync(run);
        }

        foreach (var mark in due)
        {
            var now = clock.GetUtcNow();
            var wait = _waiting.GetValueOrDefault(
                (runId, mark),
                (Until: _starting ? now : now + reopening.ReopenAfter, Attempts: 0)
            );
            waiting[(runId, mark)] = wait.Until > now ? wait : await ReopenAsync(run, mark, wait.Attempts);
        }
    }

    private async Task<(DateTimeOffset, int)> ReopenAsync(Run run, CohortMark mark, int attempts)
    {
        if (attempts >= reopening.Attempts)
        {
            await lifecycle.FailAsync(
                run.Id,
                $"Day {mark.DaysBooked} of the homes from {run.Cohorts.FirstHomeOf(mark.Cohort)} was opened {attempts + 1} times and never booked. "
                    + "Check that every service is up, then resume the run."
            );
        }
        else
        {
            LogReopened(run.Id, mark.Cohort, mark.DaysBooked);
            telemetry?.Reopened.Add(1);
            await lifecycle.OpenAsync(run, mark.Cohort);
        }

        return (clock.GetUtcNow() + (reopening.ReopenAfter * (1 << Math.Min(attempts, 3))), attempts + 1);
    }

    [LoggerMessage(LogLevel.Information, "Opening day {Day} of cohort {Cohort} of run {RunId} again")]
    private partial void LogReopened(string runId, int cohort, int day);

    [LoggerMessage(LogLevel.Warning, "Runs could not be checked: {Cause}")]
    private partial void LogSweepFailed(string cause);
}
