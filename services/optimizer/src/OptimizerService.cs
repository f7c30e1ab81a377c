using MassTransit;
using Twin.Contracts;
using Twin.Hosting;

namespace Twin.Optimizer;

internal static class OptimizerService
{
    public const string Name = "optimizer";

    public static void AddTo(IBusRegistrationConfigurator bus) => bus.AddTo<DayForecastConsumer>(Name);
}

internal sealed class DayForecastConsumer(Workers workers) : PureConsumer<DayForecast>(OptimizerService.Name, workers, Dispatcher.Dispatch);
