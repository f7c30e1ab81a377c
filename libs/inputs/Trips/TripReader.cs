using Twin.Inputs.Tables;

namespace Twin.Inputs.Trips;

/// <summary>Checks one car's trips, or mends its charging sessions.</summary>
internal static class TripReader
{
    /// <summary>Reads a file that has one car, or whose column option picks one.</summary>
    public static TripLog Read(Source source)
    {
        var file = new TripFile(source);
        return Read(file, file.Only(), source);
    }

    public static TripLog Read(TripFile file, TripPart part, Source source)
    {
        var log = new TripLog(file.Format, file.HasSessions, part.Entries);
        if (file.HasSessions)
        {
            return Mended(log, file.Table, source);
        }

        CheckTrips(part.Entries, file.Table);
        return log;
    }

    private static void CheckTrips(LogEntry[] trips, Table table)
    {
        foreach (var (index, trip) in trips.Index())
        {
            if (trip.End < trip.Start)
            {
                throw table.Refuse(
                    trip.Row,
                    $"the trip arrives ({Words.Time(trip.End.Value)}) before it departs ({Words.Time(trip.Start)}). "
                        + "Correct its times."
                );
            }

            if (index > 0 && trips[index - 1] is { End: { } arrival } before && trip.Start < arrival)
            {
                throw table.Refuse(
                    trip.Row,
                    $"the trip departs at {Words.Time(trip.Start)}, and so overlaps that of {table.Place(before.Row)}, "
                        + $"which arrives at {Words.Time(arrival)}. Correct or remove one of them."
                );
            }
        }
    }

    private static TripLog Mended(TripLog log, Table table, Source source)
    {
        var mended = new HashSet<int>();
        void Note(IEnumerable<LogEntry> sessions, string fault, string mending)
        {
            var rows = sessions.Select(session => session.Row).ToList();
            mended.UnionWith(rows);
            var places = rows.ConvertAll(table.Place);
            if (places.Count > 0)
            {
                source.Warnings.Add(
                    $"{fault} in {Words.Count(places.Count, "session")} ({Words.List(places, 3)}); {mending}."
                );
            }
        }

        Note(
            log.Entries.Where(session => session.End < session.Start),
            "the plug-out is before the plug-in",
            "the car was taken to stay as long as it usually does"
        );
        var usualSeconds = log.UsualSeconds();
        var sessions = Array.ConvertAll(log.Entries, session =>
            session.End < session.Start ? session with { End = session.Start + usualSeconds } : session
        );
        Note(
            sessions
                .Zip(sessions.Skip(1))
                .Where(pair => !(pair.First.End <= pair.Second.Start))
                .Select(pair => pair.First),
            "the plug-out is missing, or after the next plug-in,",
            "the car was taken to leave by that plug-in at the latest"
        );
        return log with { Entries = sessions, Mended = mended.Count };
    }
}
