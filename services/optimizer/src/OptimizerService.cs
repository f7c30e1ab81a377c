using MassTransit;
using Twin.Contracts;
using Twin.Hosting;
using Twin.Kernel;

namespace Twin.Optimizer;

internal static class OptimizerService
{
    public const string Name = "optimizer";

    public static void AddTo(IBusRegistrationConfigurator bus)
    {
        bus.AddTo<DayForecastConsumer>(Name);
        bus.AddTo<PricedStayConsumer>(Name);
    }
}

internal sealed class DayForecastConsumer(Workers workers)
    : PureConsumer<DayForecast>(OptimizerService.Name, workers, day =>
        Handover.Of(day, Dispatcher.Dispatch(day, Crew.Current))
    );

internal sealed class PricedStayConsumer(Workers workers)
    : StayConsumer<PricedStay, StayPlan>(OptimizerService.Name, workers, StayPlanning.Plan);
