using NodaTime;
using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>A run's steps, and the local days they fall in. A step belongs to the day in which it starts.</summary>
internal sealed class Timeline
{
    private readonly int[] _dayStarts;

    public Timeline(Instant start, int stepMinutes, int steps, DateTimeZone zone)
    {
        Start = start;
        StepMinutes = stepMinutes;
        Steps = steps;
        Zone = zone;
        var starts = new List<int> { 0 };
        for (var date = start.InZone(zone).Date.PlusDays(1); starts[^1] < steps; date = date.PlusDays(1))
        {
            var midnight = zone.AtLeniently(date.AtMidnight()).ToInstant();
            var next = Math.Min(steps, (int)Math.Ceiling((midnight - start).TotalMinutes / stepMinutes));
            if (next > starts[^1])
            {
                starts.Add(next);
            }
        }

        _dayStarts = [.. starts];
    }

    /// <summary>A stored run keeps its days, whatever later zone data says.</summary>
    /// <param name="dayStarts">As in <see cref="DayStarts"/>.</param>
    public Timeline(Instant start, int stepMinutes, int[] dayStarts, DateTimeZone zone)
    {
        Start = start;
        StepMinutes = stepMinutes;
        Steps = dayStarts[^1];
        Zone = zone;
        _dayStarts = dayStarts;
    }

    public Instant Start { get; }

    public int StepMinutes { get; }

    public int Steps { get; }

    public DateTimeZone Zone { get; }

    public Instant End => StartOf(Steps);

    public double StepHours => StepMinutes / 60.0;

    public int Days => _dayStarts.Length - 1;

    /// <summary>Each day's first step, and then the run's end.</summary>
    public ReadOnlySpan<int> DayStarts => _dayStarts;

    public Instant StartOf(int step) =>
        Instant.FromUnixTimeSeconds(Start.ToUnixTimeSeconds() + (60L * StepMinutes * step));

    public LocalDateTime LocalStartOf(int step) => StartOf(step).InZone(Zone).LocalDateTime;

    /// <summary>The step that holds an instant; it may lie outside the run.</summary>
    public long StepAt(Instant time) => (long)Math.Floor((time - Start).TotalMinutes / StepMinutes);

    /// <summary>For <see cref="Days"/> itself, the run's end.</summary>
    public int FirstStepOf(int day) => _dayStarts[day];

    public int StepsIn(int day) => _dayStarts[day + 1] - _dayStarts[day];

    /// <summary>A day on the local calendar, as in 2022-05-06.</summary>
    public string DateOf(int day) => NodaTime.Text.LocalDatePattern.Iso.Format(LocalStartOf(FirstStepOf(day)).Date);

    public int DayOf(int step)
    {
        var found = Array.BinarySearch(_dayStarts, step);
        return found >= 0 ? found : ~found - 1;
    }

    public DayFrame Frame(int day, int horizonHours)
    {
        var first = FirstStepOf(day);
        return new(
            day,
            first,
            StepsIn(day),
            Steps - first,
            horizonHours * 60 / StepMinutes,
            StartOf(first).ToUnixTimeSeconds(),
            StepMinutes,
            Zone.Id
        );
    }
}
