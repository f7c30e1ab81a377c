namespace Twin.Inputs.Resolving;

/// <summary>Fills short gaps. Long ones stay missing, to be refused if a run needs them.</summary>
internal static class GapFiller
{
    public const int LongestSeconds = 48 * 3600;

    /// <summary>
    /// Up to this, a straight line; past it, a line would erase the day's shape, so another day is copied.
    /// </summary>
    public const int LongestLineSeconds = 3 * 3600;

    private static readonly int[] NearestDays = [-1, 1, -2, 2, -3, 3, -7, 7];
    private static readonly int[] SameWeekdayFirst = [-7, 7, -14, 14, .. NearestDays];

    /// <param name="weekly">True for what follows the week: load and prices.</param>
    public static double[] Fill(TimeSeries series, List<Gap> gaps, bool weekly)
    {
        var known = series.Values;
        var days = weekly ? SameWeekdayFirst : NearestDays;
        var filled = gaps.Count == 0 ? known : [.. known];
        foreach (var gap in gaps.Where(gap => gap.Seconds <= LongestSeconds))
        {
            var before = known[gap.First - 1];
            var after = known[gap.First + gap.Steps];
            for (var step = 0; step < gap.Steps; step++)
            {
                filled[gap.First + step] =
                    gap.Seconds <= LongestLineSeconds
                        ? before + ((after - before) * (step + 1) / (gap.Steps + 1))
                        : FromAnotherDay(series, gap.First + step, days);
            }
        }

        return filled;
    }

    private static double FromAnotherDay(TimeSeries series, int index, int[] days)
    {
        foreach (var day in days)
        {
            var other = index + (day * WallClock.Day / series.StepSeconds);
            if (other >= 0 && other < series.Values.Length && !double.IsNaN(series.Values[other]))
            {
                return series.Values[other];
            }
        }

        return double.NaN;
    }
}
