using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Twin.Hosting;

namespace Twin.Coordinator.Runs;

/// <summary>
/// What a server does at its start and then at intervals. If a check fails, the next does the same work.
/// </summary>
internal abstract partial class PeriodicCheck(TimeSpan interval, TimeProvider clock, ILogger log) : BackgroundService
{
    public TimeSpan Interval => interval;

    protected TimeProvider Clock => clock;

    protected ILogger Log => log;

    public abstract Task CheckAsync(CancellationToken cancellation);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(interval, clock);
        do
        {
            await TryAsync(() => CheckAsync(stoppingToken));
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    protected async Task TryAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (OperationCanceledException)
        {
            // The server is stopping.
        }
        catch (Exception error)
        {
            // That the database or the broker is away needs no stack trace each second.
            LogFailed(log, error.Message, Failures.IsTransient(error) ? null : error);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Runs could not be checked: {Cause}")]
    private static partial void LogFailed(ILogger log, string cause, Exception? error);
}
