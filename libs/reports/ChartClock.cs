using Twin.Kernel;

namespace Twin.Reports;

/// <summary>
/// Some days of a run, with their steps counted from 0. It carries the zone's offsets, so a page shows the run's times
/// whatever zone data the browser has.
/// </summary>
/// <param name="DayStarts">Each day's first step, and then the end.</param>
internal sealed record ChartClock(
    string Zone,
    long StartUnixSeconds,
    int StepMinutes,
    int[] DayStarts,
    Stretch[] OffsetSeconds
)
{
    public static ChartClock Of(Timeline timeline, int firstDay, int endDay)
    {
        var first = timeline.FirstStepOf(firstDay);
        var end = timeline.FirstStepOf(endDay);
        return new(
            timeline.Zone.Id,
            timeline.StartOf(first).ToUnixTimeSeconds(),
            timeline.StepMinutes,
            Array.ConvertAll(timeline.DayStarts[firstDay..(endDay + 1)].ToArray(), step => step - first),
            Stretch.Of(end - first, step => timeline.Zone.GetUtcOffset(timeline.StartOf(first + step)).Seconds)
        );
    }
}

/// <summary>A value that holds from a step until the next stretch begins.</summary>
internal sealed record Stretch(int FromStep, double? Value)
{
    /// <summary>An infinite value, as of a limit that is not set, becomes null.</summary>
    public static Stretch[] Of(int steps, Func<int, double> valueAt)
    {
        var stretches = new List<Stretch>();
        var last = double.NaN;
        for (var step = 0; step < steps; step++)
        {
            var value = valueAt(step);
            if (value != last)
            {
                stretches.Add(new(step, double.IsFinite(value) ? value : null));
                last = value;
            }
        }

        return [.. stretches];
    }
}
