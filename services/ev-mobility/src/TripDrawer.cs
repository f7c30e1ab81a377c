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

            var log = opened.Trips.LogOfHome is { } places ? opened.Trips.Logs[places[i]] : null;
            var recorded = log is null ? null : Recorded(log, home.Ev, clock);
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

            // A session's energy was measured, in whatever weather there was.
            if (home.Ev.UseFollowsTemperature && log?.KmPerChargedKwh is null && opened.Booking.TempC is { } tempC)
            {
                useFactor ??= Array.ConvertAll(tempC[..day.Frame.Steps], Consumption.FactorAt);
                cars[i] = cars[i] with { UseFactor = useFactor };
            }
        }

        return new(day, cars, opened.Meters, opened.Forecast, opened.Dispatch, opened.Booking);
    }

    private static List<PlannedTrip> Recorded(DriverLog log, EvSettings ev, StepClock clock)
    {
        // Each car takes the energy of its sessions, whatever its own use and losses.
        var scale = ev.ChargerEfficiency * ev.KmPerKwh / log.KmPerChargedKwh ?? 1;

        // A file may hold several trips a day, so each is known by the quarter hour in which it departs.
        return
        [
            .. log.Trips.Select(trip => new PlannedTrip(
                (int)(clock.UnixSecondsOf(trip.Departure) / 900),
                trip.Departure,
                trip.Arrival,
                trip.Km * scale
            )),
        ];
    }
}
