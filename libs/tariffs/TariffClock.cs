using NodaTime;
using NodaTime.Extensions;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Tariffs;

/// <summary>A run's steps on the local clock and calendar, by which a tariff's windows and months go.</summary>
internal sealed class TariffClock
{
    private readonly HashSet<LocalDate> _holidays;
    private readonly Lazy<LocalDateTime[]> _starts;
    private readonly int[] _monthOfDay;
    private readonly List<int> _firstDays = [];

    public TariffClock(Timeline timeline, IReadOnlyList<string> holidays)
    {
        Timeline = timeline;
        var firstYear = timeline.LocalStartOf(0).Year;
        var lastYear = timeline.LocalStartOf(timeline.Steps).Year;
        _holidays = holidays.Count == 0 ? [] : Holidays.Between(holidays, firstYear, lastYear);
        _starts = new(() => [.. Enumerable.Range(0, timeline.Steps).Select(timeline.LocalStartOf)]);
        _monthOfDay = new int[timeline.Days];
        var previousMonth = 0;
        for (var day = 0; day < timeline.Days; day++)
        {
            var month = timeline.LocalStartOf(timeline.FirstStepOf(day)).Month;
            if (month != previousMonth)
            {
                _firstDays.Add(day);
            }

            previousMonth = month;
            _monthOfDay[day] = _firstDays.Count - 1;
        }

        _firstDays.Add(timeline.Days);
    }

    public Timeline Timeline { get; }

    public int Months => _firstDays.Count - 1;

    /// <summary>Counted from the run's first month.</summary>
    public int MonthOf(int day) => _monthOfDay[day];

    /// <summary>For <see cref="Months"/> itself, the run's end.</summary>
    public int FirstDayOf(int month) => _firstDays[month];

    public int FirstStepOf(int month) => Timeline.FirstStepOf(FirstDayOf(month));

    public bool EndsMonth(int day) => day + 1 == FirstDayOf(MonthOf(day) + 1);

    public LocalDateTime StartOf(int step) => _starts.Value[step];

    /// <summary>The share of a step in which a charge holds. Only the shorthand's windows may cut a step.</summary>
    public double ShareOf(Charge charge, int step)
    {
        if (charge.HoldsAlways)
        {
            return 1;
        }

        var start = StartOf(step);
        var minutes = Timeline.StepMinutes;
        if (start.Minute % minutes == 0 && AreOnEdges(charge.Part.When) && AreOnEdges(charge.Part.Unless))
        {
            return Holds(charge.Part, start) ? 1 : 0;
        }

        var held = 0;
        for (var minute = 0; minute < minutes; minute++)
        {
            held += Holds(charge.Part, start.PlusMinutes(minute)) ? 1 : 0;
        }

        return held / (double)minutes;
    }

    public bool Holds(TariffPart part, LocalDateTime time) =>
        (part.When.Count == 0 || AnyHolds(part.When, time)) && !AnyHolds(part.Unless, time);

    /// <summary>The day is that of the time itself, also where a window runs past midnight.</summary>
    public bool Holds(ClockWindow window, LocalDateTime time) =>
        (window.From == window.To || time.TimeOfDay.ToTimeOnly().IsBetween(window.From, window.To))
        && (window.Weekdays.Count == 0 || window.Weekdays.Contains(time.DayOfWeek.ToDayOfWeek()))
        && (window.Months.Count == 0 || window.Months.Contains(time.Month))
        && (window.Holidays is null || window.Holidays == _holidays.Contains(time.Date))
        && (window.Start is null || time.Date.ToDateOnly() >= window.Start)
        && (window.End is null || time.Date.ToDateOnly() < window.End);

    private bool AnyHolds(IReadOnlyList<ClockWindow> windows, LocalDateTime time)
    {
        for (var i = 0; i < windows.Count; i++)
        {
            if (Holds(windows[i], time))
            {
                return true;
            }
        }

        return false;
    }

    private bool AreOnEdges(IReadOnlyList<ClockWindow> windows)
    {
        for (var i = 0; i < windows.Count; i++)
        {
            if (windows[i].From.Minute % Timeline.StepMinutes != 0 || windows[i].To.Minute % Timeline.StepMinutes != 0)
            {
                return false;
            }
        }

        return true;
    }
}
