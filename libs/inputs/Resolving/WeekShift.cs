using NodaTime;

namespace Twin.Inputs.Resolving;

/// <summary>
/// Moves a meter's series by whole weeks, so that its copy keeps weekdays and clock times but not its peaks.
/// </summary>
internal static class WeekShift
{
    private const int WeeksInYear = 52;

    /// <summary>
    /// Past the end of a series shorter than a year, a copy goes back by this much: within the season.
    /// </summary>
    private const int WeeksBack = 7;

    public static int WeeksIn(TimeSeries series) => (int)((series.End - series.Start) / WallClock.Week);

    /// <summary>
    /// Each step takes the value of so many weeks later, and keeps its own where nothing else is known.
    /// </summary>
    public static TimeSeries Of(TimeSeries series, int weeks, DateTimeZone zone)
    {
        var known = GapFiller.Fill(series, series.Gaps(), weekly: true);
        var back = Math.Sign(weeks);
        int[] shifts = [weeks, weeks - (back * WeeksInYear), weeks - (back * Math.Min(WeeksBack, WeeksIn(series))), 0];
        var values = new double[known.Length];
        Array.Fill(values, double.NaN);
        foreach (var shift in shifts)
        {
            var ownClock = new WallClock(zone);
            var shiftedClock = new WallClock(zone);
            for (var step = 0; step < values.Length; step++)
            {
                if (double.IsNaN(values[step]))
                {
                    var local = ownClock.ToLocal(series.StartOf(step)) + ((long)shift * WallClock.Week);
                    var time = shift == 0 ? series.StartOf(step) : shiftedClock.ToUtc(local);
                    var isCovered = series.Covers(time, time + series.StepSeconds);
                    values[step] = isCovered ? known[(time - series.Start) / series.StepSeconds] : double.NaN;
                }
            }
        }

        return series with
        {
            Values = values,
        };
    }
}
