using MassTransit;
using Twin.Contracts;
using Twin.Hosting;

namespace Twin.Mobility;

internal static class MobilityService
{
    public const string Name = "ev-mobility";

    public static void AddTo(IBusRegistrationConfigurator bus) => bus.AddTo<DayOpenedConsumer>(Name);
}

internal sealed class DayOpenedConsumer(Workers workers)
    : PureConsumer<DayOpened>(MobilityService.Name, workers, TripDrawer.Draw);
