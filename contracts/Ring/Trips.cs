namespace Twin.Contracts;

/// <param name="Logs">
/// Each driver's trips around this day, in order: the last two that arrive by the day's start, every one that overlaps
/// the day, and the first two that depart at or after its end.
/// </param>
/// <param name="LogOfHome">For each home, its place in <paramref name="Logs"/>. Null to sample trips.</param>
internal sealed record TripOrder(DriverLog[] Logs, int[]? LogOfHome)
{
    /// <summary>
    /// Whether the optimizer wants <see cref="CarDay.Habits"/>. Recorded trips then reach further back.
    /// </summary>
    public bool WithHabits { get; init; }
}

/// <summary>One driver's recorded trips, in order.</summary>
/// <param name="KmPerChargedKwh">For a log of sessions, what its energy was turned into distance by; else null.</param>
internal sealed record DriverLog(Trip[] Trips, double? KmPerChargedKwh = null);

/// <summary>Away for the steps <c>[Departure, Arrival)</c>, at least one.</summary>
internal sealed record Trip(int Departure, int Arrival, double Km);

/// <summary>One car's day. In a step outside every stay the car is away, or at home but not plugged in.</summary>
/// <param name="Stays">Those that overlap the day, in order.</param>
/// <param name="DrivenKm">For each step of the day.</param>
/// <param name="UseFactor">For each step, on the energy for a kilometre. Null where it is always 1.</param>
internal sealed record CarDay(Stay[] Stays, double[] DrivenKm, double[]? UseFactor = null)
{
    /// <summary>The driver's latest before the day, oldest first. Empty unless plans look past the pickup.</summary>
    public Homecoming[] Habits { get; init; } = [];
}

/// <summary>A car left its charger, drove so far, was plugged in again, and left again.</summary>
internal readonly record struct Homecoming(int Departure, double Km, int Arrival, int NextDeparture);

/// <summary>
/// Plugged in for the steps <c>[Arrival, Departure)</c>, which may begin before the day and end after it, but not
/// outside the run.
/// </summary>
/// <param name="DeclaredDeparture">What the driver said, and all that a planner may know.</param>
internal sealed record Stay(int Arrival, int DeclaredDeparture, int Departure);
