using Twin.Inputs.Resolving;

namespace Twin.Inputs.Series;

/// <summary>Turns a meter's cumulative readings, in kWh, into the energy of each whole step between them.</summary>
internal static class Counter
{
    private const int Hour = 3600;

    /// <summary>
    /// No home draws more, so a larger rise is a new meter or a glitch, and what was used meanwhile is unknown.
    /// </summary>
    private const double MostKw = 200;

    /// <summary>
    /// A load rises about as often as it falls. A counter seldom falls, and soon stands far above what a step adds.
    /// </summary>
    /// <param name="lowToo">
    /// Whether a counter that stays low, as one that starts anew each day does, is to be expected.
    /// </param>
    public static bool Looks(List<Sample> readings, bool lowToo)
    {
        var rises = new List<double>();
        var falls = 0;
        var before = double.NaN;
        foreach (var reading in readings)
        {
            if (reading.Value > before)
            {
                rises.Add(reading.Value - before);
            }

            falls += reading.Value < before ? 1 : 0;
            before = double.IsNaN(reading.Value) ? before : reading.Value;
        }

        if (rises.Count < 2 || 2 * falls > rises.Count)
        {
            return false;
        }

        rises.Sort();
        var high = Math.Max(50, 20 * rises[(rises.Count - 1) / 2]);
        var standsHigh = readings.Count(reading => reading.Value >= high) > 1;
        var isBrief = readings.Count(reading => !double.IsNaN(reading.Value)) < 24;
        return (standsHigh && (4 * falls <= rises.Count || isBrief))
            || (lowToo && rises.Count >= 12 && 10 * falls <= rises.Count);
    }

    public static Steps Lay(List<Sample> all, Source source)
    {
        var readings = WithoutGlitches(all.FindAll(reading => !double.IsNaN(reading.Value)), source);
        var usual = readings
            .Skip(1)
            .Select((reading, index) => reading.Start - readings[index].Start)
            .CountBy(step => step)
            .DefaultIfEmpty()
            .MaxBy(step => step.Value);
        var step =
            usual is { Key: 300 or 900 or 1800 } && usual.Value > 0.9 * (readings.Count - 1) ? (int)usual.Key : Hour;
        var start = WallClock.Floor(readings[0].Start + step - 1, step);
        var end = WallClock.Floor(readings[^1].Start, step);
        var steps = Steps.Missing(start, Math.Max(start, end), step, source);
        Array.Clear(steps.Values);

        var resets = new List<long>();
        var jumps = new List<long>();
        var silences = new List<long>();
        for (var index = 1; index < readings.Count; index++)
        {
            var before = readings[index - 1];
            var after = readings[index];
            var kwh = after.Value - before.Value;
            var seconds = after.ExactStart - before.ExactStart;
            if (kwh < 0)
            {
                // A small step back is a correction. After a large one, the counter has started again from zero.
                kwh = after.Value > 0.9 * before.Value ? 0 : after.Value;
                resets.Add(after.Start);
            }

            if (kwh > MostKw * Math.Max(seconds, Hour) / Hour)
            {
                kwh = double.NaN;
                jumps.Add(after.Start);
            }
            else if (seconds > GapFiller.LongestLineSeconds && kwh > 0)
            {
                kwh = seconds > GapFiller.LongestSeconds ? double.NaN : kwh;
                silences.AddRange(double.IsNaN(kwh) ? [] : [after.Start]);
            }

            for (
                double from = Math.Max(before.ExactStart, start), until;
                from < Math.Min(after.ExactStart, end);
                from = until
            )
            {
                until = Math.Min(after.ExactStart, WallClock.Floor((long)from, step) + step);
                steps.Values[((long)from - start) / step] += kwh * (until - from) / seconds;
            }
        }

        Warn(source, resets, "the counter was reset or stepped back, and counting went on from there");
        Warn(
            source,
            jumps,
            $"the counter jumped by more than {MostKw} kW can explain, and the step is taken as missing"
        );
        Warn(
            source,
            silences,
            $"a reading came after over {GapFiller.LongestLineSeconds / Hour} hours without one, "
                + "and its energy was spread evenly"
        );
        return steps with { Values = Array.ConvertAll(steps.Values, kwh => Math.Round(kwh, 9)) };
    }

    /// <summary>Leaves out a reading that dips or spikes and comes back, and a run of zeros that does.</summary>
    private static List<Sample> WithoutGlitches(List<Sample> readings, Source source)
    {
        var kept = new List<Sample>(readings.Count);
        var glitches = new List<long>();
        for (int index = 0, next = 1; index < readings.Count; index = next++)
        {
            var before = kept.Count == 0 ? double.NaN : kept[^1].Value;
            var value = readings[index].Value;
            while (value < before && next < readings.Count && readings[next].Value == value)
            {
                next++;
            }

            double At(int later) => later < readings.Count ? readings[later].Value : double.NaN;
            var dips = value < before && At(next) >= before;
            var spikes =
                value > before
                && At(next) < value
                && At(next) >= before
                && At(next) > 0
                && At(next + 1) < value
                && At(next + 1) >= At(next);
            if (dips || spikes)
            {
                glitches.Add(readings[index].Start);
            }
            else
            {
                kept.AddRange(readings[index..next]);
            }
        }

        Warn(source, glitches, "the counter dropped or spiked and came back, and the reading was left out");
        return kept;
    }

    private static void Warn(Source source, List<long> times, string what)
    {
        if (times.Count > 0)
        {
            source.Warnings.Add($"at {Words.List(times.Select(Words.Time), 3)}, {what}.");
        }
    }
}
