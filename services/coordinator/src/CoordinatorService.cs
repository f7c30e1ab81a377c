using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Twin.Contracts;
using Twin.Coordinator.Runs;
using Twin.Hosting;
using Twin.Kernel;
using Twin.Ledger.Audit;
using Twin.Ledger.Stored;
using Twin.Ledger.Views;
using Twin.Protocol;
using Twin.Storage;

namespace Twin.Coordinator;

internal static class CoordinatorService
{
    public const string Name = "coordinator";

    public static void AddTo(IBusRegistrationConfigurator bus)
    {
        bus.TryAddSingleton(RunLimits.None);
        bus.AddSingleton<RunAdmission>();
        bus.AddSingleton<RunCatalog>();
        bus.AddSingleton<RunLifecycle>();
        bus.AddSingleton<RunWatcher>();
        bus.AddSingleton<IRunProgress>(services => services.GetRequiredService<RunWatcher>());
        bus.AddSingleton<RunTurns>();
        bus.AddSingleton<HomeStreams>();
        bus.AddSingleton<RunRemover>();
        bus.AddSingleton<ScratchRuns>();
        bus.AddSingleton(ThisBuild.Provenance);
        bus.AddSingleton<RunClock>();
        bus.AddSingleton<RunForker>();
        bus.AddSingleton<RunHistory>();
        bus.AddSingleton<RunViews>();
        bus.AddSingleton<RunAudit>();
        bus.AddSingleton<RunRebuilder>();
        bus.AddSingleton<RunVerifier>();
        bus.AddSingleton<ModelChecker>();
        bus.AddSingleton<IRuns, RunService>();
        bus.AddTo<CohortReadyConsumer>(Name);
        bus.AddTo<DayBookedConsumer>(Name);
        bus.AddTo<DayFailedConsumer>(Name);
    }

    /// <summary>What a server needs besides, and a command does not.</summary>
    public static void AddToServer(IBusRegistrationConfigurator bus)
    {
        bus.AddSingleton<Watchdog>();
        bus.AddSingleton<LeftoverSweeper>();
        bus.AddToEveryCopy<DaysInWorkConsumer>();
    }

    /// <summary>Call it after the bus is added, so that the checks start after the bus.</summary>
    public static void StartChecks(IServiceCollection services) =>
        services
            .AddSingleton(provider => new FleetMetrics(provider.GetRequiredService<RingTelemetry>().Meter))
            .AddHostedService(provider => provider.GetRequiredService<FleetMetrics>())
            .AddHostedService<ViewFiller>()
            .AddHostedService(provider => provider.GetRequiredService<Watchdog>())
            .AddHostedService(provider => provider.GetRequiredService<LeftoverSweeper>());
}

internal sealed class CohortReadyConsumer(Workers workers, RunClock clock)
    : RingConsumer<CohortReady>(CoordinatorService.Name, workers)
{
    protected override Task<ICohortMessage?> HandleAsync(CohortReady message) => clock.OpenAsync(message);
}

internal sealed class DayBookedConsumer(Workers workers, RunClock clock)
    : RingConsumer<DayBooked>(CoordinatorService.Name, workers)
{
    protected override Task<ICohortMessage?> HandleAsync(DayBooked message) => clock.AdvanceAsync(message);
}

internal sealed class DayFailedConsumer(RunClock clock) : IConsumer<DayFailed>
{
    public Task Consume(ConsumeContext<DayFailed> context) => clock.FailAsync(context.Message);
}

internal sealed class DaysInWorkConsumer(Watchdog watchdog) : IConsumer<DaysInWork>
{
    public async Task Consume(ConsumeContext<DaysInWork> context)
    {
        try
        {
            if (await watchdog.HearAsync(context.Message.Tickets) is { Length: > 0 } unwanted)
            {
                await context.Publish(new DaysUnwanted(unwanted), context.CancellationToken);
            }
        }
        catch (Exception error) when (error is TransientException or StoreFailedException or BadInputException)
        {
            // The next heartbeat asks again, and the watchdog tells of a store that is away or damaged.
        }
    }
}
