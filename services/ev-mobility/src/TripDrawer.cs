using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Mobility;

/// <summary>Says when each car of a cohort is plugged in during a day, and how far it drives in each step.</summary>
internal static class TripDrawer
{
    public static TripsDrawn Draw(DayOpened opened)
    {
        var day = opened.Day;
        var clock = new StepClock(day.Frame);
        var recorded = opened.Trips.Recorded is { } trips ? Recorded(trips, clock) : null;
        var sampled = new List<PlannedTrip>();
        var cars = new CarDay[day.Homes];
        for (var i = 0; i < cars.Length; i++)
        {
            var driver = new Driver(day.Seed, day.FirstHome + i, day.Setup(i).Mobility);
            if (recorded is null)
            {
                new TripSampler(driver, clock).Around(day.Frame, sampled);
            }

            cars[i] = Itinerary.Follow(driver, recorded ?? sampled, day.Frame);
        }

        return new(day, cars, opened.Meters, opened.Forecast, opened.Dispatch, opened.Booking);
    }

    // A file may hold several trips a day, so each is known by the quarter hour in which it departs.
    private static List<PlannedTrip> Recorded(Trip[] trips, StepClock clock) =>
        [
            .. trips.Select(trip => new PlannedTrip(
                (int)(clock.UnixSecondsOf(trip.Departure) / 900),
                trip.Departure,
                trip.Arrival,
                trip.Km
            )),
        ];
}
