using NodaTime;
using Twin.Kernel;

namespace Twin.Inputs.Resolving;

internal enum Matching
{
    /// <summary>The same UTC date and time: the sun keeps to it.</summary>
    UtcDate,

    /// <summary>The nearest date with the same weekday, at the same local clock time: people keep to those.</summary>
    Weekday,
}

/// <summary>
/// Finds the time in a series that stands for a step outside it. The nearest year that has the date wins.
/// </summary>
/// <param name="seriesZone">Whose clock the series' household lived by.</param>
internal sealed class YearMatcher(TimeSeries series, Timeline timeline, Matching matching, DateTimeZone seriesZone)
{
    private readonly WallClock _runClock = new(matching == Matching.Weekday ? timeline.Zone : DateTimeZone.Utc);
    private readonly WallClock _seriesClock = new(matching == Matching.Weekday ? seriesZone : DateTimeZone.Utc);
    private readonly int _firstYear = WallClock.DateOf(series.Start).Year - 1;
    private readonly int _lastYear = WallClock.DateOf(series.End).Year + 1;
    private readonly List<long> _candidates = [];
    private long _midnight = long.MinValue;

    /// <summary>
    /// Null where no year of the series has the step, even with <paramref name="slack"/> seconds added to each end.
    /// </summary>
    public long? Find(long start, int slack)
    {
        var local = _runClock.ToLocal(start);
        var midnight = WallClock.Floor(local, WallClock.Day);
        if (midnight != _midnight)
        {
            _midnight = midnight;
            ListCandidates(WallClock.DateOf(midnight));
        }

        foreach (var candidate in _candidates)
        {
            var time = _seriesClock.ToUtc(candidate + (local - midnight));
            if (series.Covers(time + slack, time + (timeline.StepMinutes * 60) - slack))
            {
                return time;
            }
        }

        return null;
    }

    private void ListCandidates(DateOnly date)
    {
        _candidates.Clear();
        var further = new List<long>();
        var nearest = Math.Max(1, Math.Max(_firstYear - date.Year, date.Year - _lastYear));
        for (
            var distance = nearest;
            date.Year - distance >= _firstYear || date.Year + distance <= _lastYear;
            distance++
        )
        {
            foreach (var year in (ReadOnlySpan<int>)[date.Year - distance, date.Year + distance])
            {
                var anniversary = WallClock.InYear(date, year);
                var days = matching == Matching.Weekday ? ((date.DayOfWeek - anniversary.DayOfWeek + 10) % 7) - 3 : 0;
                Offer(_candidates, anniversary.AddDays(days));

                // At a series' first and last days, the nearest such weekday may lie just outside it.
                if (days != 0)
                {
                    Offer(further, anniversary.AddDays(days - (7 * Math.Sign(days))));
                }
            }
        }

        _candidates.AddRange(further);
    }

    private void Offer(List<long> candidates, DateOnly date)
    {
        var midnight = WallClock.Midnight(date);
        if (midnight > series.Start - (2 * WallClock.Day) && midnight < series.End + WallClock.Day)
        {
            candidates.Add(midnight);
        }
    }
}
