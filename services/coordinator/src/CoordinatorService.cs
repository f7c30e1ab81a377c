using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Twin.Contracts;
using Twin.Coordinator.Runs;
using Twin.Hosting;
using Twin.Ledger.Stored;
using Twin.Protocol;

namespace Twin.Coordinator;

internal static class CoordinatorService
{
    public const string Name = "coordinator";

    public static void AddTo(IBusRegistrationConfigurator bus)
    {
        bus.TryAddSingleton(TimeProvider.System);
        bus.TryAddSingleton(RunLimits.None);
        bus.AddSingleton<RunAdmission>();
        bus.AddSingleton<RunCatalog>();
        bus.AddSingleton<RunLifecycle>();
        bus.AddSingleton<IRunProgress>(services => services.GetRequiredService<RunLifecycle>());
        bus.AddSingleton(ThisBuild.Provenance);
        bus.AddSingleton<RunClock>();
        bus.AddSingleton<RunForker>();
        bus.AddSingleton<RunHistory>();
        bus.AddSingleton<RunVerifier>();
        bus.AddSingleton<ModelChecker>();
        bus.AddSingleton<IRuns, RunService>();
        bus.AddTo<CohortReadyConsumer>(Name);
        bus.AddTo<DayBookedConsumer>(Name);
        bus.AddTo<DayFailedConsumer>(Name);
    }

    /// <summary>What a server needs besides. Call it after the bus is added, so that it starts after the bus.</summary>
    public static void AddWatchdog(IServiceCollection services) => services.AddHostedService<Watchdog>();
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

internal sealed class DayFailedConsumer(RunLifecycle lifecycle) : IConsumer<DayFailed>
{
    public Task Consume(ConsumeContext<DayFailed> context) =>
        lifecycle.FailAsync(context.Message.Ticket.RunId, $"{context.Message.Service}: {context.Message.Cause}");
}
