using Twin.Kernel;

namespace Twin.Inputs.Resolving;

/// <summary>
/// Lays a series on a timeline: fills gaps, matches other years, splits and joins steps, and says what it did.
/// </summary>
internal static class Aligner
{
    /// <summary>
    /// Files cut at midnight in different zones miss each other by a few hours, which the nearest value fills.
    /// </summary>
    private const int EdgeSeconds = 3 * 3600;

    private const double MostFilledShare = 0.2;

    /// <summary>A value for each step: the sum for energy, else the mean.</summary>
    public static double[] Lay(TimeSeries series, Timeline timeline, Matching matching, Source source)
    {
        if (series.StepSeconds > (source.Role == Role.Temperature ? WallClock.Day : 3600))
        {
            throw source.Lacks(
                $"it has one value every {Words.Length(series.StepSeconds)}, which is too coarse to plan on. "
                    + "Export it by the hour or finer."
            );
        }

        var times = Match(series, timeline, matching, source);
        var gaps = series.Gaps();
        var filled = GapFiller.Fill(series, gaps, matching == Matching.Weekday);
        var used = new bool[gaps.Count == 0 ? 0 : filled.Length];
        var seconds = timeline.StepMinutes * 60;
        double whole = series.Unit == TimeSeries.Kwh ? series.StepSeconds : seconds;
        var values = new double[timeline.Steps];
        for (var step = 0; step < values.Length; step++)
        {
            for (long from = times[step] - series.Start, end = from + seconds, until; from < end; from = until)
            {
                var cell = WallClock.Floor(from, series.StepSeconds);
                var index = (int)Math.Clamp(cell / series.StepSeconds, 0, filled.Length - 1);
                until = Math.Min(end, cell + series.StepSeconds);
                values[step] += filled[index] * ((until - from) / whole);
                if (used.Length > 0)
                {
                    used[index] = true;
                }
            }
        }

        Report(gaps.FindAll(gap => used.AsSpan(gap.First, gap.Steps).Contains(true)), filled, used, source);
        return values;
    }

    /// <summary>
    /// The steps that precede the one that stands for a timeline's first. They are NaN where the series has none.
    /// </summary>
    public static double[] LayBefore(TimeSeries series, Timeline timeline, Matching matching, Source source, int steps)
    {
        if (steps == 0)
        {
            return [];
        }

        var firstStep = new Timeline(timeline.Start, timeline.StepMinutes, 1, timeline.Zone);
        var start = Match(series, firstStep, matching, source.Part())[0];
        var seconds = timeline.StepMinutes * 60;
        double whole = series.Unit == TimeSeries.Kwh ? series.StepSeconds : seconds;
        var values = new double[steps];
        for (var step = 0; step < steps; step++)
        {
            var from = start - ((long)(steps - step) * seconds) - series.Start;
            for (long end = from + seconds, until; from < end; from = until)
            {
                var cell = WallClock.Floor(from, series.StepSeconds);
                var index = cell / series.StepSeconds;
                var value = index >= 0 && index < series.Values.Length ? series.Values[index] : double.NaN;
                until = Math.Min(end, cell + series.StepSeconds);
                values[step] += value * ((until - from) / whole);
            }
        }

        return values;
    }

    private static long[] Match(TimeSeries series, Timeline timeline, Matching matching, Source source)
    {
        // A fixed zone says how the stamps are written, not which clock the household lived by.
        var zone = source.Zone.MinOffset == source.Zone.MaxOffset ? timeline.Zone : source.Zone;
        var matcher = new YearMatcher(series, timeline, matching, zone);
        var first = timeline.Start.ToUnixTimeSeconds();
        var seconds = timeline.StepMinutes * 60;
        var times = new long[timeline.Steps];
        var matched = 0;
        var held = 0;
        var earliest = long.MaxValue;
        var latest = long.MinValue;
        var firstUncovered = -1;
        var lastUncovered = -1;
        for (var step = 0; step < times.Length; step++)
        {
            var start = times[step] = first + ((long)step * seconds);
            if (series.Covers(start, start + seconds))
            {
                continue;
            }

            var near = series.Covers(start + EdgeSeconds, start + seconds - EdgeSeconds);
            if ((matcher.Find(start, 0) ?? (near ? null : matcher.Find(start, EdgeSeconds))) is { } time)
            {
                times[step] = time;
                earliest = Math.Min(earliest, time);
                latest = Math.Max(latest, time + seconds);
                matched++;
            }
            else if (near)
            {
                held++;
            }
            else if (firstUncovered < 0 || lastUncovered == step - 1)
            {
                firstUncovered = firstUncovered < 0 ? step : firstUncovered;
                lastUncovered = step;
            }
        }

        if (firstUncovered >= 0)
        {
            throw source.Lacks(
                $"it covers {Words.Span(series.Start, series.End)}, "
                    + "and no year of it has the run's "
                    + $"{Words.Span(times[firstUncovered], times[lastUncovered] + seconds)}. "
                    + "Give a file that covers those dates, or shorten the run with period.start and period.end."
            );
        }

        if (matched > 0)
        {
            var rule =
                matching == Matching.UtcDate
                    ? "UTC date and time"
                    : $"nearest date with the same weekday, and clock time in {zone.Id}";
            var which =
                matched == times.Length
                    ? "is from another year than the run, and was"
                    : $"lacks {Words.Length((long)matched * seconds)} of the run, which were";
            var otherClock = source is { Role: Role.Load, File.TimeZone: null }
                ? $" If the household kept another clock, name it with {source.Option("zone")}."
                : "";
            source.Warnings.Add(
                $"it {which} matched from its "
                    + $"{Words.Span(Math.Max(earliest, series.Start), Math.Min(latest, series.End))} by "
                    + $"{rule}.{otherClock}"
            );
        }

        if (held > 0)
        {
            source.Warnings.Add(
                $"it covers {Words.Span(series.Start, series.End)}; "
                    + $"{Words.Length((long)held * seconds)} of the run outside that were filled with the nearest "
                    + "value."
            );
        }

        return times;
    }

    private static void Report(List<Gap> touched, double[] filled, bool[] used, Source source)
    {
        var open = touched.FindAll(gap => Array.Exists(filled[gap.First..(gap.First + gap.Steps)], double.IsNaN));
        if (open.Count > 0)
        {
            throw source.Lacks(
                "values are missing from "
                    + $"{Words.List(open.Select(gap => $"{gap} ({Words.Length(gap.Seconds)})"), 3)}. A gap is filled only up to "
                    + $"{GapFiller.LongestSeconds / 3600} hours, from the days around it. "
                    + "Add the values, or keep the run clear of it with period.start and period.end."
            );
        }

        var missing = touched.Sum(gap => gap.Steps);
        var seconds = touched.Sum(gap => gap.Seconds);
        if (seconds > GapFiller.LongestSeconds && missing > MostFilledShare * used.AsSpan().Count(true))
        {
            throw source.Lacks(
                $"over {MostFilledShare * 100} % of the values that the run needs are missing, "
                    + $"in {Words.Count(touched.Count, "gap")} from "
                    + $"{Words.Span(touched[0].Start, touched[^1].End)}. Add the values, "
                    + "or choose other dates with period.start and period.end."
            );
        }

        if (touched.Count > 0)
        {
            source.Warnings.Add(
                $"filled {Words.Count(missing, "missing value")} in {Words.Count(touched.Count, "gap")}: "
                    + $"{Words.List(touched.Select(gap => gap.ToString()), 3)}."
            );
        }
    }
}
