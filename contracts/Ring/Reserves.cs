namespace Twin.Contracts;

/// <summary>Reserve prices as known from <paramref name="FromStep"/> on: the published ones, then estimates.</summary>
/// <param name="Steps">From the day's first.</param>
internal sealed record KnownReservePrices(int FromStep, ReservePrice[] Steps);

/// <summary>Euros for standing ready with one kW for an hour.</summary>
internal readonly record struct ReservePrice(double Up, double Down);

/// <summary>A number for each direction of reserve and each step: kW that are held, or their prices.</summary>
/// <param name="Up">For drawing less or feeding more.</param>
/// <param name="Down">For drawing more or feeding less.</param>
internal sealed record ReserveSeries(double[] Up, double[] Down)
{
    /// <summary>The stored names of what a feeder's homes held together.</summary>
    public const string OfFeeder = "reserve";

    /// <summary>And of what they held in the warm-up, which is sealed in the annex of the first day.</summary>
    public const string OfWarmUp = "warmUpReserve";

    public static ReserveSeries Zeros(int steps) => new(new double[steps], new double[steps]);

    /// <summary>The opposite of <see cref="Named"/>; null where it is not among them.</summary>
    public static ReserveSeries? In(NamedSeries[] all, string name)
    {
        var upName = $"{name}UpKw";
        var downName = $"{name}DownKw";
        var up = Array.Find(all, series => series.Name == upName);
        var down = Array.Find(all, series => series.Name == downName);
        return up is null || down is null ? null : new(up.Numbers, down.Numbers);
    }

    public static ReserveSeries Join(IReadOnlyList<ReserveSeries> stretches) =>
        new([.. stretches.SelectMany(stretch => stretch.Up)], [.. stretches.SelectMany(stretch => stretch.Down)]);

    public NamedSeries[] Named(string name) => [new($"{name}DownKw", Down), new($"{name}UpKw", Up)];

    public ReserveSeries Then(ReserveSeries later) => new([.. Up, .. later.Up], [.. Down, .. later.Down]);
}
