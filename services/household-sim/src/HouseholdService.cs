using MassTransit;
using Twin.Contracts;
using Twin.Hosting;

namespace Twin.Household;

internal static class HouseholdService
{
    public const string Name = "household-sim";

    public static void AddTo(IBusRegistrationConfigurator bus) => bus.AddTo<TripsDrawnConsumer>(Name);
}

internal sealed class TripsDrawnConsumer(Workers workers)
    : PureConsumer<TripsDrawn>(HouseholdService.Name, workers, Metering.Read);
