using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Values at even steps from <paramref name="Start"/>, in Unix seconds; NaN where missing.</summary>
internal readonly record struct Steps(long Start, int Seconds, double[] Values)
{
    public static Steps Missing(long start, long end, int seconds, Source source)
    {
        if ((end - start) / seconds > Limits.Steps)
        {
            throw source.Refuse(
                $"{Words.Span(start, end)} in steps of {Words.Length(seconds)} is over the limit of "
                    + $"{Words.Count(Limits.Steps, "step")}. Check its first and last time, or cut it."
            );
        }

        var values = new double[(end - start) / seconds];
        Array.Fill(values, double.NaN);
        return new(start, seconds, values);
    }
}

/// <summary>Lays readings of intervals on one step.</summary>
internal static class EvenSteps
{
    public static Steps Lay(List<Sample> readings, Unit unit, StampPlace place, Table table, Source source)
    {
        var lengths = StepLengths.Of(readings, place == StampPlace.End, source);
        var starts = new long[lengths.Length];
        var end = long.MinValue;
        for (var index = 0; index < starts.Length; index++)
        {
            starts[index] = StepLengths.Minute(readings[index].Start - SinceStart(place, lengths[index]));
            end = Math.Max(end, starts[index] + lengths[index]);
        }

        var shortest = lengths.Min();
        var longest = lengths.Max();

        // Ten minutes and quarter-hours have only five minutes in common.
        var step = shortest == 600 && lengths.Contains(900) ? 300 : shortest;

        // The phase that most rows have, so that it is the stray row that is named even if it comes first.
        var phase = StepLengths.Commonest(Array.ConvertAll(starts, start => start % step));
        var steps = Steps.Missing(starts[0], end, step, source);
        for (var index = 0; index < starts.Length; index++)
        {
            var reading = readings[index];
            if ((starts[index] - phase) % step != 0 || lengths[index] % step != 0 || step % 60 != 0)
            {
                throw table.Refuse(
                    reading.Row,
                    $"{Words.Time(reading.Start)} is out of step with the other rows, "
                        + $"which are {Words.Length(step)} apart. Correct or remove the row."
                );
            }

            if (index > 0 && starts[index] < starts[index - 1] + lengths[index - 1])
            {
                throw table.Refuse(
                    reading.Row,
                    $"its interval overlaps that of {table.Place(readings[index - 1].Row)}. Keep one row for each time."
                );
            }

            var parts = lengths[index] / step;
            var cells = steps.Values.AsSpan((int)((starts[index] - steps.Start) / step), parts);
            cells.Fill(unit.IsAmount ? reading.Value / parts : reading.Value);
        }

        if (longest == shortest)
        {
            return steps;
        }

        // A market's hours are shared out to its quarters. A logger's finer steps are detail that the rest lacks.
        var mixes = $"it mixes steps of {Words.Length(longest)} and {Words.Length(shortest)}";
        var isEnergy = unit.Quantity is Quantity.Energy or Quantity.Power;
        if (
            isEnergy
            && longest <= WallClock.Hour
            && !Array.TrueForAll(lengths, length => StepLengths.IsMarkets(length))
        )
        {
            source.Warnings.Add($"{mixes}; the shorter were {(unit.IsAmount ? "summed" : "averaged")}.");
            return Coarser(steps, starts[Array.IndexOf(lengths, longest)], longest, unit.IsAmount);
        }

        source.Warnings.Add($"{mixes}; the longer were {(unit.IsAmount ? "shared out evenly" : "repeated")}.");
        return steps;
    }

    private static int SinceStart(StampPlace place, int length) =>
        place switch
        {
            StampPlace.End => length,
            StampPlace.Middle => length / 2,
            _ => 0,
        };

    /// <summary>Whole steps only, in line with one that starts at <paramref name="origin"/>.</summary>
    private static Steps Coarser(Steps fine, long origin, int seconds, bool isAmount)
    {
        var parts = seconds / fine.Seconds;
        var skipped = (int)((origin - fine.Start) % seconds / fine.Seconds);
        var values = fine
            .Values.Skip(skipped)
            .Chunk(parts)
            .Where(chunk => chunk.Length == parts)
            .Select(chunk => Math.Round(isAmount ? chunk.Sum() : chunk.Average(), 9));
        return new(fine.Start + ((long)skipped * fine.Seconds), seconds, [.. values]);
    }
}
