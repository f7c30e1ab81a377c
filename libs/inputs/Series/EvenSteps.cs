using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Values at even steps from <paramref name="Start"/>, in Unix seconds; NaN where missing.</summary>
internal readonly record struct Steps(long Start, int Seconds, double[] Values)
{
    public static Steps Missing(long start, long end, int seconds, Source source)
    {
        var values =
            (end - start) / seconds <= Limits.Steps
                ? new double[(end - start) / seconds]
                : throw source.Refuse(
                    $"{Words.Span(start, end)} in steps of {Words.Length(seconds)} is over the limit of {Words.Count(Limits.Steps, "step")}. "
                        + "Check its first and last time, or cut it."
                );
        Array.Fill(values, double.NaN);
        return new(start, seconds, values);
    }
}

/// <summary>Lays readings of intervals on the finest step among them.</summary>
internal static class EvenSteps
{
    private const int Hour = 3600;

    /// <summary>So many like steps in a row are a resolution, not gaps that happen to be alike.</summary>
    private const int ShortestRun = 4;

    /// <summary>By time, without repeated rows, and without the totals that meter exports add.</summary>
    public static List<Sample> Sorted(List<Sample> readings, Table table, Source source, bool isStates)
    {
        if (
            readings.Exists(reading => reading.Seconds is > 0 and <= Hour)
            && readings.RemoveAll(reading => reading.Seconds >= 23 * Hour) is > 0 and var totals
        )
        {
            source.Warnings.Add($"{Words.Count(totals, "row")} for a day or more were taken for totals, and left out.");
        }

        if (
            !Enumerable
                .Range(1, Math.Max(readings.Count - 1, 0))
                .Any(index => readings[index].Start <= readings[index - 1].Start)
        )
        {
            return readings;
        }

        var (sorted, repeats) = (new List<Sample>(readings.Count), 0);
        foreach (var reading in readings.OrderBy(reading => reading.ExactStart))
        {
            if (sorted.Count == 0 || sorted[^1].Start != reading.Start)
            {
                sorted.Add(reading);
            }
            else if (isStates || double.IsNaN(sorted[^1].Value))
            {
                sorted[^1] = reading;
            }
            else if (!double.IsNaN(reading.Value))
            {
                repeats +=
                    reading.Value == sorted[^1].Value
                        ? 1
                        : throw table.Refuse(
                            reading.Row,
                            $"{Words.Time(reading.Start)} has another value at {table.Place(sorted[^1].Row)}. "
                                + $"Remove one of the two; if the clocks went back then, give the file's zone with {source.Option("zone")}."
                        );
            }
        }

        if (repeats > 0)
        {
            source.Warnings.Add($"{Words.Count(repeats, "row")} repeated an earlier time and value, and counted once.");
        }

        return sorted;
    }

    /// <summary>Whether they are a logger's, at no fixed step or at one under a minute.</summary>
    public static bool AreUneven(List<Sample> readings)
    {
        var steps = Differences(readings);
        var usual = steps.CountBy(step => step).DefaultIfEmpty(new(Hour, 0)).MaxBy(step => step.Value).Key;
        return readings.TrueForAll(reading => reading.Seconds == 0)
            && (
                usual == 0
                || (
                    steps.Length > 8
                    && 4 * steps.Count(step => step % usual != 0 && usual % Math.Max(step, 1) != 0) > steps.Length
                )
            );
    }

    public static Steps Lay(List<Sample> readings, bool isAmount, bool stampIsEnd, Table table, Source source)
    {
        var lengths = Lengths(readings, stampIsEnd, source);
        long StartOf(int index) => Minute(readings[index].Start) - (stampIsEnd ? lengths[index] : 0);
        var step = lengths.Min();

        // The phase that most rows have, so that it is the stray row that is named even if it comes first.
        var phase = Enumerable
            .Range(0, lengths.Length)
            .CountBy(index => StartOf(index) % step)
            .MaxBy(rows => rows.Value)
            .Key;
        var (start, end) = (
            StartOf(0),
            Enumerable.Range(0, lengths.Length).Max(index => StartOf(index) + lengths[index])
        );
        var steps = Steps.Missing(start, end, step, source);
        for (var index = 0; index < lengths.Length; index++)
        {
            var from = StartOf(index);
            if ((from - phase) % step != 0 || lengths[index] % step != 0 || step % 60 != 0)
            {
                throw table.Refuse(
                    readings[index].Row,
                    $"{Words.Time(readings[index].Start)} is out of step with the other rows, which are {Words.Length(step)} apart. Correct or remove the row."
                );
            }

            if (index > 0 && from < StartOf(index - 1) + lengths[index - 1])
            {
                throw table.Refuse(
                    readings[index].Row,
                    $"its interval overlaps that of {table.Place(readings[index - 1].Row)}. Keep one row for each time."
                );
            }

            var parts = lengths[index] / step;
            steps
                .Values.AsSpan((int)((from - start) / step), parts)
                .Fill(isAmount ? readings[index].Value / parts : readings[index].Value);
        }

        if (lengths.Max() is var longest && longest > step)
        {
            source.Warnings.Add(
                $"it mixes steps of {Words.Length(longest)} and {Words.Length(step)}; the longer were {(isAmount ? "shared out evenly" : "repeated")}."
            );
        }

        return steps;
    }

    /// <summary>Loggers and spreadsheets miss the minute by a second or two.</summary>
    private static long Minute(long time) => WallClock.Floor(time + 30, 60);

    private static long[] Differences(List<Sample> readings)
    {
        var steps = new long[Math.Max(readings.Count - 1, 0)];
        for (var index = 0; index < steps.Length; index++)
        {
            steps[index] = Minute(readings[index + 1].Start) - Minute(readings[index].Start);
        }

        return steps;
    }

    private static int[] Lengths(List<Sample> readings, bool stampIsEnd, Source source)
    {
        var lengths = readings.ConvertAll(reading => reading.Seconds).ToArray();
        if (Array.Find(lengths, length => length > 0) is > 0 and var known)
        {
            for (var index = 0; index < lengths.Length; index++)
            {
                var room = index + 1 < lengths.Length ? readings[index + 1].Start - readings[index].Start : known;

                // Where the starts keep their pace, an end that runs past the next start is a slip at a change of the clocks.
                lengths[index] =
                    lengths[index] > 0 && !(lengths[index] == room + Hour && room == known)
                        ? known = lengths[index]
                        : (int)Math.Min(known, room);
            }

            return lengths;
        }

        var steps = Differences(readings);
        var counts = steps.Where(step => step is > 0 and < int.MaxValue).CountBy(step => step).ToList();
        if (counts.Count == 0)
        {
            source.Warnings.Add("it has one time only, whose value was taken to be for an hour.");
        }

        var often = Math.Min(
            counts.DefaultIfEmpty().Max(count => count.Value),
            Math.Min(ShortestRun, (steps.Length + 3) / 4)
        );
        var finest = counts.Where(count => count.Value >= often).DefaultIfEmpty(new(Hour, 0)).Min(count => count.Key);
        Array.Fill(lengths, (int)finest);
        for (int first = 0, next = 1; first < steps.Length; first = next++)
        {
            while (next < steps.Length && steps[next] == steps[first])
            {
                next++;
            }

            // Markets and meters have moved from hours to quarters, often in the middle of a file.
            if (next - first >= ShortestRun && steps[first] > finest && steps[first] is 900 or 1800 or Hour)
            {
                var (from, until) = stampIsEnd
                    ? (first == 0 ? 0 : first + 1, next + 1)
                    : (first, next == steps.Length ? next + 1 : next);
                lengths.AsSpan(from..until).Fill((int)steps[first]);
            }
        }

        return lengths;
    }
}
