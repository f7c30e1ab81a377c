using Twin.Contracts;
using Twin.Kernel;
using Twin.Mobility.Sessions;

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

        double[]? useFactor = null;
        for (var i = 0; i < cars.Length; i++)
        {
            var home = day.Setup(i);
            if (!home.HasCar)
            {
                cars[i] = new([], new double[day.Frame.Steps]);
                continue;
            }

            var withHabits = Habits.AreWanted(opened.Trips, home);
            var driver = new Driver(day.Seed, day.FirstHome + i, home.Mobility);
            if (recorded is null && home.Mobility.Model == MobilityModel.Sessions)
            {
                new SessionSampler(driver, home.Ev.CapacityKwh, clock).Around(day.Frame, withHabits, sampled);
            }
            else if (recorded is null)
            {
                new TripSampler(driver, clock).Around(day.Frame, withHabits, sampled);
            }

            cars[i] = Itinerary.Follow(driver, recorded ?? sampled, day.Frame);
            if (withHabits && cars[i].Stays is not [])
            {
                cars[i] = cars[i] with { Habits = Habits.Of(driver, recorded ?? sampled, day.Frame) };
            }

            if (home.Ev.UseFollowsTemperature && opened.Booking.TempC is { } tempC)
            {
                useFactor ??= Array.ConvertAll(tempC[..day.Frame.Steps], Consumption.FactorAt);
                cars[i] = cars[i] with { UseFactor = useFactor };
            }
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
