using System.Text.Json;

namespace Twin.Mobility.Sessions;

/// <summary>
/// The numbers of the <c>sessions</c> generator. Those by month describe the median driver of a
/// <see cref="ReferenceKwh"/> battery. The program in <c>../fit</c> writes them to <c>fitted.json</c>.
/// </summary>
internal sealed record SessionModel
{
    public const double ReferenceKwh = 40;

    private static readonly Lazy<SessionModel> Stored = new(Load);

    public static SessionModel Fitted => Stored.Value;

    /// <summary>The mean distance on a day with an outing, from January.</summary>
    public required double[] KmByMonth { get; init; }

    /// <summary>The odds of plugging in without need, from January.</summary>
    public required double[] OddsByMonth { get; init; }

    /// <summary>A factor on those odds for the night, from Monday's.</summary>
    public required double[] OddsByWeekday { get; init; }

    /// <summary>Distance goes with the battery's size to this power.</summary>
    public required double KmExponent { get; init; }

    /// <summary>The odds go with the battery's size to this power.</summary>
    public required double OddsExponent { get; init; }

    /// <summary>How much drivers differ, as the deviation of the distance's logarithm.</summary>
    public required double KmSpread { get; init; }

    /// <summary>The same for the odds.</summary>
    public required double OddsSpread { get; init; }

    /// <summary>The correlation between driving far and liking to plug in.</summary>
    public required double Coupling { get; init; }

    /// <summary>The share of days on which a driver leaves and returns at hours of their own.</summary>
    public required double Regularity { get; init; }

    /// <summary>The chance that four weeks hold an absence of several days.</summary>
    public required double AbsenceChance { get; init; }

    public required DayPattern Weekday { get; init; }

    public required DayPattern Weekend { get; init; }

    private static SessionModel Load()
    {
        using var json = typeof(SessionModel).Assembly.GetManifestResourceStream("fitted.json")!;
        return JsonSerializer.Deserialize<SessionModel>(json, JsonSerializerOptions.Web)!;
    }
}

/// <summary>
/// When cars come and go. Each array holds a weight for every hour, from 0 to <see cref="DriverDay.LastHour"/>.
/// </summary>
internal sealed record DayPattern
{
    public required double HomeAllDayChance { get; init; }

    /// <summary>The chance that an outing is broken by a stop at home.</summary>
    public required double StopChance { get; init; }

    public required double[] Departures { get; init; }

    public required double[] Arrivals { get; init; }

    public required double[] StopStarts { get; init; }

    public required double[] StopLengths { get; init; }
}

/// <summary>
/// A driver's day runs from 04:00 to 04:00, when hardly anyone comes or goes. Hours past 24 are the next date's.
/// </summary>
internal static class DriverDay
{
    public const int FirstHour = 4;
    public const int LastHour = 27;

    /// <param name="date">Days since 1970-01-01, which was a Thursday.</param>
    /// <returns>0 for Monday.</returns>
    public static int Weekday(int date) => (((date + 3) % 7) + 7) % 7;

    public static bool IsWeekend(int date) => Weekday(date) >= 5;

    /// <returns>0 for January.</returns>
    public static int Month(int date) => DateTime.UnixEpoch.AddDays(date).Month - 1;
}
