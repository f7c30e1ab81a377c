using MassTransit;
using Twin.Contracts;
using Twin.Hosting;
using Twin.Kernel;
using Twin.Storage;

namespace Twin.BatteryTwin;

internal static class BatteryTwinService
{
    public const string Name = "battery-twin";

    public static void AddTo(IBusRegistrationConfigurator bus)
    {
        bus.AddTo<CohortOpenedConsumer>(Name);
        bus.AddTo<DayDispatchedConsumer>(Name);
        bus.AddTo<StayToPlanConsumer>(Name);
    }
}

internal sealed class CohortOpenedConsumer(Workers workers)
    : PureConsumer<CohortOpened>(BatteryTwinService.Name, workers, Answer)
{
    private static CohortReady Answer(CohortOpened cohort)
    {
        var batteries = cohort.Batteries ?? [.. cohort.Homes.Select(Batteries.New)];
        return new(cohort.Ticket, batteries, [.. cohort.Homes.Zip(batteries, WearPricing.For)]);
    }
}

internal sealed class DayDispatchedConsumer(Workers workers, IEventStore store)
    : RingConsumer<DayDispatched>(BatteryTwinService.Name, workers)
{
    protected override async Task<ICohortMessage?> HandleAsync(DayDispatched message)
    {
        var day = message.Day;
        var booked = Bookkeeper.Book(message);
        var events = Array.ConvertAll(booked, HomeDayCodec.Encode);
        var stored = message.Booking.Draft
            ? events
            : await store.AppendDayAsync(day.Ticket.RunId, day.Frame.Day, day.FirstHome, events);

        // A day that comes again is answered with what was stored the first time.
        if (stored != events)
        {
            booked = Array.ConvertAll(stored, bytes => HomeDayCodec.Decode(bytes));
        }

        WearPrices[] wear = [.. booked.Select((home, index) => WearPricing.For(day.Setup(index), home.Closing))];
        var warnings = booked[0].Annex?.Warnings ?? Bookkeeper.Warnings(message, booked);
        return new DayBooked(day.Ticket, stored, wear, message.Feeders, warnings);
    }
}

internal sealed class StayToPlanConsumer(Workers workers)
    : StayConsumer<StayToPlan, PricedStay>(workers, WearPricing.Price);
