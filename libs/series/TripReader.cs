namespace Twin.Series;

/// <summary>Reads the plain trips file.</summary>
internal static class TripReader
{
    public static TripLog Read(Source source)
    {
        var trips = SeriesReader.Rows(source, "departure,arrival,km", 2).Select(row => new LoggedTrip((long)row[0], (long)row[1], row[2])).ToArray();
        foreach (var (index, trip) in trips.Index())
        {
            if (trip.Arrival <= trip.Departure || (index > 0 && trip.Departure < trips[index - 1].Arrival))
            {
                throw source.Refuse($"line {index + 2}", "the trip arrives before it departs, or overlaps the one before. Correct its times.");
            }
        }

        return new("plain", trips, [.. trips.Select(trip => trip.Departure)], [.. trips.Select(trip => trip.Km)], "km");
    }
}
