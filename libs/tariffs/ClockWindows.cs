using NodaTime;
using NodaTime.Extensions;
using Twin.Contracts;

namespace Twin.Tariffs;

internal static class ClockWindows
{
    /// <summary>Weekday and month are those of the time itself, also where a window runs past midnight.</summary>
    public static bool Holds(this ClockWindow window, LocalDateTime time) =>
        (window.From == window.To || time.TimeOfDay.ToTimeOnly().IsBetween(window.From, window.To))
        && (window.Weekdays.Count == 0 || window.Weekdays.Contains(time.DayOfWeek.ToDayOfWeek()))
        && (window.Months.Count == 0 || window.Months.Contains(time.Month));

    /// <summary>The share of the minutes from <paramref name="start"/> in which the window holds.</summary>
    public static double ShareOf(this ClockWindow window, LocalDateTime start, int minutes)
    {
        var onEdges =
            window.From.Minute % minutes == 0 && window.To.Minute % minutes == 0 && start.Minute % minutes == 0;
        return onEdges
            ? window.Holds(start)
                ? 1
                : 0
            : Enumerable.Range(0, minutes).Count(minute => window.Holds(start.PlusMinutes(minute))) / (double)minutes;
    }
}
