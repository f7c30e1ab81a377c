using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Puts readings in order, and leaves out the rows that are none.</summary>
internal static class SampleOrder
{
    /// <summary>With fewer rows, nothing shows which of them are the strays.</summary>
    private const int FewestForGrid = 24;

    /// <summary>By time, without repeated rows, and without the totals that meter exports add.</summary>
    public static List<Sample> Sorted(List<Sample> readings, Table table, Source source, bool isStates)
    {
        if (readings.Exists(reading => reading.Seconds is > 0 and <= WallClock.Hour))
        {
            // Beside finer steps, a column of hours has rows with neither a value nor a length.
            readings.RemoveAll(reading => reading.Seconds == 0 && double.IsNaN(reading.Value));
            var totals = readings.RemoveAll(reading => reading.Seconds >= 23 * WallClock.Hour);
            if (totals > 0)
            {
                source.Warnings.Add(
                    $"{Words.Count(totals, "row")} for a day or more were taken for totals, and left out."
                );
            }
        }

        if (IsInOrder(readings))
        {
            return readings;
        }

        var sorted = new List<Sample>(readings.Count);
        var repeats = 0;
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
            else if (reading.Value == sorted[^1].Value)
            {
                repeats++;
            }
            else if (!double.IsNaN(reading.Value))
            {
                throw table.Refuse(
                    reading.Row,
                    $"{Words.Time(reading.Start)} has another value at {table.Place(sorted[^1].Row)}. "
                        + "Remove one of the two; if the clocks went back then, "
                        + $"give the file's zone with {source.Option("zone")}."
                );
            }
        }

        if (repeats > 0)
        {
            source.Warnings.Add($"{Words.Count(repeats, "row")} repeated an earlier time and value, and counted once.");
        }

        return sorted;
    }

    /// <summary>
    /// Leaves out a lone row off the others' grid, if it has no value or no step lacks one beside it.
    /// </summary>
    public static List<Sample> WithoutStrays(List<Sample> readings, Table table, Source source)
    {
        var steps = StepLengths.Differences(readings);
        var usual = StepLengths.Commonest(steps);
        bool IsUsual(int step) => step < 0 || step >= steps.Length || steps[step] >= usual;
        bool IsStray(int index)
        {
            var around = steps[index - 1] + steps[index];
            if (Math.Min(steps[index - 1], steps[index]) >= usual || around % usual != 0)
            {
                return false;
            }

            var isLone = IsUsual(index - 2) && IsUsual(index + 1) && IsUsual(index - 3) && IsUsual(index + 2);
            var isSpare = around == usual && readings.Count >= FewestForGrid && readings[index].Seconds == 0;
            return isLone && (isSpare || double.IsNaN(readings[index].Value));
        }

        var strays = Enumerable.Range(1, usual == 0 ? 0 : Math.Max(0, steps.Length - 1)).Where(IsStray).ToHashSet();
        if (strays.Count == 0)
        {
            return readings;
        }

        source.Warnings.Add(
            $"{Words.Count(strays.Count, "row")} between its steps of {Words.Length(usual)} was left out: "
                + $"{Words.List(strays.Order().Select(index => table.Place(readings[index].Row)), 3)}."
        );
        return [.. readings.Where((_, index) => !strays.Contains(index))];
    }

    private static bool IsInOrder(List<Sample> readings)
    {
        for (var index = 1; index < readings.Count; index++)
        {
            if (readings[index].Start <= readings[index - 1].Start)
            {
                return false;
            }
        }

        return true;
    }
}
