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
        bus.AddTo<CopyDaysConsumer>(Name);
        bus.AddTo<DeleteStreamsConsumer>(Name);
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

internal sealed class DayDispatchedConsumer(Workers workers, IEventWriter writer)
    : RingConsumer<DayDispatched>(BatteryTwinService.Name, workers)
{
    protected override async Task<ICohortMessage?> HandleAsync(DayDispatched message)
    {
        var day = message.Day;
        var run = new RunKey(day.Ticket.RunId, day.Ticket.CreatedTicks);
        if (run.CreatedTicks == 0)
        {
            // Streams stored under this key would be swept as nobody's.
            throw new InvalidOperationException($"The day does not say which run it is of. {Failures.UseOneRelease}");
        }

        var booked = Bookkeeper.Book(message);
        var events = Array.ConvertAll(booked, HomeDayCodec.Encode);
        var stored = message.Booking.Draft
            ? events
            : await writer.AppendDayAsync(run, day.Frame.Day, day.FirstHome, events);
        if (stored is null)
        {
            // The run was deleted while its day was on the way.
            return null;
        }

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
    : StayConsumer<StayToPlan, PricedStay>(BatteryTwinService.Name, workers, WearPricing.Price);
