using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Twin.Contracts;
using Twin.Hosting;
using Twin.Kernel;

namespace Twin.Forecast;

internal static class ForecastService
{
    public const string Name = "forecast";

    public static void AddTo(IBusRegistrationConfigurator bus)
    {
        bus.AddSingleton<DayForecaster>();
        bus.AddTo<HomesMeteredConsumer>(Name);
        bus.AddTo<ModelCheckConsumer>(Name);
    }
}

internal sealed class HomesMeteredConsumer(Workers workers, DayForecaster forecaster)
    : PureConsumer<HomesMetered>(ForecastService.Name, workers, forecaster.Forecast);

internal sealed class ModelCheckConsumer : IConsumer<ModelCheck>
{
    public Task Consume(ConsumeContext<ModelCheck> context)
    {
        try
        {
            return context.RespondAsync(
                new ModelChecked(ForecastModels.Check(context.Message.Method, context.Message.Model), null)
            );
        }
        catch (BadInputException refusal)
        {
            return context.RespondAsync(new ModelChecked(null, refusal.Message));
        }
    }
}
