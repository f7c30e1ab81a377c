namespace Twin.Contracts;

// One message carries one local day of one cohort. Every per-home array is in home order, from CohortDay.FirstHome.

/// <summary>Coordinator to ev-mobility.</summary>
internal sealed record DayOpened(
    CohortDay Day,
    TripOrder Trips,
    MeterOrder Meters,
    ForecastOrder Forecast,
    DispatchOrder Dispatch,
    BookingOrder Booking
) : ICohortMessage
{
    Ticket ICohortMessage.Ticket => Day.Ticket;
}

/// <summary>Ev-mobility to household-sim.</summary>
internal sealed record TripsDrawn(
    CohortDay Day,
    CarDay[] Cars,
    MeterOrder Meters,
    ForecastOrder Forecast,
    DispatchOrder Dispatch,
    BookingOrder Booking
) : ICohortMessage
{
    Ticket ICohortMessage.Ticket => Day.Ticket;
}

/// <summary>Household-sim to forecast.</summary>
internal sealed record HomesMetered(
    CohortDay Day,
    CarDay[] Cars,
    Readings Readings,
    ForecastOrder Forecast,
    DispatchOrder Dispatch,
    BookingOrder Booking
) : ICohortMessage
{
    Ticket ICohortMessage.Ticket => Day.Ticket;
}

/// <summary>Forecast to optimizer. No measurement in it lies past the day.</summary>
internal sealed record DayForecast(
    CohortDay Day,
    CarDay[] Cars,
    MeterDay[] Meters,
    Outlooks Outlooks,
    DispatchOrder Dispatch,
    BookingOrder Booking
) : ICohortMessage
{
    Ticket ICohortMessage.Ticket => Day.Ticket;
}

/// <summary>Optimizer to battery-twin.</summary>
internal sealed record DayDispatched(
    CohortDay Day,
    CarDay[] Cars,
    MeterDay[] Meters,
    HomeDispatch[] Homes,
    FeederFlexibility[] Feeders,
    BookingOrder Booking
) : ICohortMessage
{
    Ticket ICohortMessage.Ticket => Day.Ticket;
}

/// <summary>Battery-twin to coordinator.</summary>
/// <param name="Events">Each home's <see cref="HomeDay"/>, encoded as it is stored.</param>
/// <param name="Wear">The prices for the next day.</param>
/// <param name="Warnings">Constant texts, which a run reports once each.</param>
internal sealed record DayBooked(
    Ticket Ticket,
    byte[][] Events,
    WearPrices[] Wear,
    FeederFlexibility[] Feeders,
    string[] Warnings
) : ICohortMessage;

/// <summary>
/// Coordinator to battery-twin, before a cohort starts or goes on: only the twin knows how a battery starts and what
/// its wear costs.
/// </summary>
/// <param name="Batteries">As last booked; null before the first day.</param>
internal sealed record CohortOpened(Ticket Ticket, HomeSetup[] Homes, BatteryState[]? Batteries) : ICohortMessage;

/// <summary>The answer to <see cref="CohortOpened"/>.</summary>
internal sealed record CohortReady(Ticket Ticket, BatteryState[] Batteries, WearPrices[] Wear) : ICohortMessage;

/// <summary>Any service to coordinator: this message can never succeed, so its run fails.</summary>
internal sealed record DayFailed(Ticket Ticket, string Service, string Cause) : ICohortMessage;

internal interface ICohortMessage
{
    Ticket Ticket { get; }
}
