using System.Globalization;
using NodaTime;
using Twin.Kernel;

namespace Twin.Homes.Tests;

/// <summary>An hourly series with the local time of each value.</summary>
internal sealed record Hourly(LocalDateTime[] Times, double[] Values)
{
    public static Hourly From(Instant start, double[] values, string zone = "Europe/Stockholm")
    {
        var timeline = new Timeline(start, 60, values.Length, Clocks.Zone(zone));
        return new([.. Enumerable.Range(0, values.Length).Select(timeline.LocalStartOf)], values);
    }

    /// <summary>The first 365 days of a plain file.</summary>
    public static Hourly Read(string path, string zone = "Europe/Stockholm")
    {
        var rows = File.ReadLines(path).Skip(1).Take(8760).Select(line => line.Split(',')).ToArray();
        return From(
            Clocks.Parse(rows[0][0], DateTimeZone.Utc, path),
            [.. rows.Select(row => double.Parse(row[1], CultureInfo.InvariantCulture))],
            zone
        );
    }

    public IEnumerable<double[]> By<TKey>(Func<LocalDateTime, TKey> key) =>
        Times
            .Zip(Values)
            .GroupBy(hour => key(hour.First), hour => hour.Second)
            .OrderBy(group => group.Key)
            .Select(group => group.ToArray());

    public double[] MeansBy<TKey>(Func<LocalDateTime, TKey> key) => [.. By(key).Select(values => values.Average())];

    public double MeanOf(Func<LocalDateTime, bool> when) => Values.Where((_, hour) => when(Times[hour])).Average();

    public double WeekendRatio() =>
        MeanOf(time => time.DayOfWeek >= IsoDayOfWeek.Saturday)
        / MeanOf(time => time.DayOfWeek < IsoDayOfWeek.Saturday);
}
