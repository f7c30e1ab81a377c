using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Twin.Contracts;

namespace Twin.Hosting;

/// <summary>
/// Tells the coordinators which days this server process holds. So they do not take a slow day for lost, and can answer
/// that a day is no longer wanted. Either message may get lost, since the next beat says it all again.
/// </summary>
internal sealed partial class Heartbeat(
    Workers workers,
    IMessenger messenger,
    TimeProvider clock,
    ILogger<Heartbeat> log
) : BackgroundService
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    /// <summary>Makes the process a server, which shares its workers among the runs of many users.</summary>
    public static void AddTo(IBusRegistrationConfigurator bus)
    {
        bus.AddHostedService<Heartbeat>();
        bus.AddToEveryCopy<DaysUnwantedConsumer>();

        // Work that is cut off is done again after a restart, so it need not hold up a server that is told to stop.
        bus.Configure<MassTransitHostOptions>(host => host.ConsumerStopTimeout = TimeSpan.FromSeconds(3));
    }

    public async Task BeatAsync()
    {
        if (workers.Held() is { Length: > 0 } held)
        {
            await messenger.PublishAsync(new DaysInWork(held));
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        workers.AllowSpares(clock);
        KeepThreadsFree();
        using var timer = new PeriodicTimer(Interval, clock);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await BeatAsync();
            }
            catch (Exception error)
            {
                LogMissed(error);
            }
        }
    }

    // Solvers compute on the pool's threads, and a busy pool takes seconds to add one for a beat or a request.
    private void KeepThreadsFree()
    {
        const int BesideWorkers = 32;
        ThreadPool.GetMinThreads(out var threads, out var ioThreads);
        ThreadPool.SetMinThreads(Math.Max(threads, workers.Count + BesideWorkers), ioThreads);
    }

    [LoggerMessage(LogLevel.Debug, "The broker did not take a heartbeat")]
    private partial void LogMissed(Exception error);
}

internal sealed class DaysUnwantedConsumer(Workers workers) : IConsumer<DaysUnwanted>
{
    public Task Consume(ConsumeContext<DaysUnwanted> context)
    {
        workers.Stop(context.Message.Tickets.ToHashSet().Contains);
        return Task.CompletedTask;
    }
}
