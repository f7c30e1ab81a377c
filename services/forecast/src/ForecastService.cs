using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Twin.Contracts;
using Twin.Hosting;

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

internal sealed class ModelCheckConsumer() : RequestConsumer<ModelCheck, ModelChecked>(ForecastService.Name)
{
    protected override Task<ModelChecked> AnswerAsync(ModelCheck request, CancellationToken cancellation) =>
        Task.FromResult(new ModelChecked(ForecastModels.Check(request.Method, FileOf(request.Model))));

    private static InputFile? FileOf(NamedModel? model) => model is null ? null : new(model.Name, model.Content);
}
