using Twin.Inputs.Resolving;

namespace Twin.Inputs.Series;

/// <summary>
/// Averages a sensor's states by the hour. A state holds until the next, as a sensor writes only changes.
/// </summary>
internal static class States
{
    private const int Hour = 3600;

    public static Steps Lay(List<Sample> readings, Source source)
    {
        var start = WallClock.Floor(readings[0].Start + Hour - 1, Hour);
        var end = WallClock.Floor(readings[^1].Start, Hour);
        var steps = Steps.Missing(start, Math.Max(start, end), Hour, source);
        var sums = new double[steps.Values.Length];
        var known = new long[steps.Values.Length];
        for (var index = 1; index < readings.Count; index++)
        {
            var state = readings[index - 1];
            var next = readings[index].Start;
            var holds = !double.IsNaN(state.Value) && next - state.Start <= GapFiller.LongestSeconds;
            for (long from = Math.Max(state.Start, start), until; holds && from < Math.Min(next, end); from = until)
            {
                until = Math.Min(next, WallClock.Floor(from, Hour) + Hour);
                sums[(from - start) / Hour] += state.Value * (until - from);
                known[(from - start) / Hour] += until - from;
            }
        }

        source.Warnings.Add(
            "its rows are a sensor's states; each was held until the next, and they were averaged by the hour."
        );
        return steps with
        {
            Values = [.. sums.Zip(known, (sum, seconds) => seconds >= Hour / 2 ? sum / seconds : double.NaN)],
        };
    }
}
