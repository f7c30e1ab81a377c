namespace Twin.Inputs.Trips;

/// <summary>
/// A trip in Unix seconds. A log of sessions knows the energy charged after it instead of its distance.
/// </summary>
internal readonly record struct LoggedTrip(long Departure, long Arrival, double Km, double ChargedKwh = 0);

/// <summary>A row of a log, in Unix seconds: a trip with its km, or a charging session with its kWh.</summary>
/// <param name="End">Null for a session whose plug-out is missing.</param>
internal readonly record struct LogEntry(long Start, long? End, double Amount, int Row);

/// <summary>One car's trips or charging sessions.</summary>
/// <param name="Entries">In order of their starts.</param>
internal sealed record TripLog(string Format, bool HasSessions, LogEntry[] Entries)
{
    /// <summary>How many of its sessions overlap the next, lack their end, or ended before they started.</summary>
    public int Mended { get; init; }

    public string Unit => HasSessions ? TimeSeries.Kwh : "km";

    /// <summary>
    /// In order. The car is away between sessions, and a session puts back what the trip before it used. One without an
    /// end, or with an end after the next plug-in, lasts until that plug-in.
    /// </summary>
    public LoggedTrip[] Trips =>
        HasSessions
            ? [.. Entries.Zip(Entries.Skip(1), TripBetween)]
            : Array.ConvertAll(Entries, trip => new LoggedTrip(trip.Start, trip.End!.Value, trip.Amount));

    /// <summary>The median length of the entries that end after they start, or else an hour.</summary>
    public long UsualSeconds()
    {
        var lengths = Entries.Where(entry => entry.End > entry.Start).Select(entry => entry.End - entry.Start).ToList();
        return lengths.Order().ElementAtOrDefault(lengths.Count / 2) ?? WallClock.Hour;
    }

    private static LoggedTrip TripBetween(LogEntry session, LogEntry next) =>
        new(Math.Min(session.End ?? long.MaxValue, next.Start), next.Start, 0, next.Amount);
}
