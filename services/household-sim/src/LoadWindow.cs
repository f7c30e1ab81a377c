using NodaTime;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Household;

/// <summary>
/// The steps for which load is generated. Minutes count from the window's start, and days from 1970-01-01.
/// </summary>
internal sealed record LoadWindow(long StartUnixMinutes, int StepMinutes, int Steps, DateTimeZone Zone)
{
    private const int DayMinutes = NodaConstants.MinutesPerDay;

    public int FirstUtcDay => (int)Math.Floor((double)StartUnixMinutes / DayMinutes);

    public int LastUtcDay => (int)Math.Floor((double)(StartUnixMinutes + Minutes - 1) / DayMinutes);

    public int Minutes => Steps * StepMinutes;

    public static LoadWindow Of(DayFrame frame, MeterOrder order) =>
        new(
            (long)Math.Floor(frame.StartUnixSeconds / 60.0) - (order.History * frame.StepMinutes),
            frame.StepMinutes,
            order.History + frame.Steps + order.Future,
            frame.Zone
        );

    public int MinuteOfUtcMidnight(int day) => (int)(((long)day * DayMinutes) - StartUnixMinutes);

    /// <summary>The local dates whose routine, which may run past midnight, can reach into the window.</summary>
    public LocalDay[] LocalDays()
    {
        var days = new List<LocalDay>();
        for (var day = FirstUtcDay - 2; day <= LastUtcDay + 1; day++)
        {
            // Clocks change at night, so noon's offset holds for the waking day.
            var date = new LocalDate(1970, 1, 1).PlusDays(day);
            var midnight = MinuteOfUtcMidnight(day) - (Zone.AtLeniently(date.At(LocalTime.Noon)).Offset.Seconds / 60);
            if (midnight < Minutes && midnight + Routine.LastMinute > 0)
            {
                days.Add(new(day, midnight, date.DayOfWeek >= IsoDayOfWeek.Saturday, Climate.Darkness(day)));
            }
        }

        return [.. days];
    }
}

/// <param name="Midnight">The window's minute from which the date's clock times count.</param>
/// <param name="Darkness">1 at midwinter and −1 at midsummer.</param>
internal readonly record struct LocalDay(int Number, int Midnight, bool Weekend, double Darkness)
{
    /// <summary>Weeks run from Monday, and day 0 was a Thursday.</summary>
    public int Week => (int)Math.Floor((Number + 3) / 7.0);
}
