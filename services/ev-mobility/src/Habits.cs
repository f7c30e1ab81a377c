using Twin.Contracts;

namespace Twin.Mobility;

/// <summary>What a planner can have seen of a driver by the start of a day.</summary>
internal static class Habits
{
    /// <summary>A week of a daily driver, so that every weekday counts once.</summary>
    public const int Remembered = 7;

    /// <summary>Whether the home's plans would use them: they look past the pickup, and weigh money.</summary>
    public static bool AreWanted(TripOrder order, HomeSetup home) =>
        order.WithHabits && home.Strategy is not (Strategy.Uncontrolled or Strategy.MinDegradation);

    /// <summary>
    /// The latest homecomings whose plug-in lies at or before the day's start. The departure that follows is the
    /// declared one, which the driver gives on plugging in.
    /// </summary>
    /// <param name="trips">In order.</param>
    public static Homecoming[] Of(Driver driver, List<PlannedTrip> trips, DayFrame frame)
    {
        var seen = new List<Homecoming>();
        int? unplugged = null;
        var km = 0.0;
        for (var index = 0; index + 1 < trips.Count && trips[index].Arrival <= 0; index++)
        {
            var trip = trips[index];
            var next = trips[index + 1];
            if (trip.Departure <= -frame.FirstStep)
            {
                continue;
            }

            km += trip.Km;
            if (!driver.PlugsInAfter(trip) || next.Departure <= trip.Arrival)
            {
                continue;
            }

            if (unplugged is { } departure)
            {
                seen.Add(new(departure, km, trip.Arrival, next.Departure));
            }

            unplugged = next.Departure;
            km = 0;
        }

        return [.. seen.TakeLast(Remembered)];
    }
}
