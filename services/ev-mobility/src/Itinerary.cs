using Twin.Contracts;

namespace Twin.Mobility;

/// <summary>Turns declared trips, sampled or recorded, into what the car does in one day.</summary>
internal static class Itinerary
{
    /// <param name="trips">
    /// In order, from the last that arrives by the day's start to the first that departs at or after its end, where the
    /// run has them.
    /// </param>
    public static CarDay Follow(Driver driver, List<PlannedTrip> trips, DayFrame frame)
    {
        var runStart = -frame.FirstStep;
        var runEnd = frame.StepsLeft;
        var drivenKm = new double[frame.Steps];
        var stays = new List<Stay>(2);
        var homeSince = runStart;
        var pluggedIn = driver.Habits.PlugInRate > 0;
        foreach (var trip in trips)
        {
            // A run starts in a stay, so a trip that has begun by then is not made.
            if (trip.Departure <= runStart || trip.Departure >= runEnd)
            {
                continue;
            }

            var departure = driver.ActualDeparture(trip, homeSince);
            EndStay(trip.Departure, Math.Min(departure, runEnd));
            for (var step = Math.Max(departure, 0); step < Math.Min(trip.Arrival, frame.Steps); step++)
            {
                drivenKm[step] = trip.Km / (trip.Arrival - departure);
            }

            homeSince = trip.Arrival;
            pluggedIn = driver.PlugsInAfter(trip);
        }

        EndStay(runEnd, runEnd);
        return new([.. stays], drivenKm);

        void EndStay(int declared, int actual)
        {
            if (pluggedIn && Math.Max(homeSince, 0) < Math.Min(actual, frame.Steps))
            {
                stays.Add(new(homeSince, declared, actual));
            }
        }
    }
}
