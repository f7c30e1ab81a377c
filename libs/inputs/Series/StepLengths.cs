using System.Runtime.InteropServices;

namespace Twin.Inputs.Series;

/// <summary>Finds how long each reading holds, from what the file says or else from the times around it.</summary>
internal static class StepLengths
{
    private const int Hour = WallClock.Hour;

    /// <summary>So many like steps in a row are a resolution, not gaps that happen to be alike.</summary>
    private const int ShortestRun = 4;

    /// <summary>The same, for a step that no market has.</summary>
    private const int ShortestOddRun = 24;

    public static bool IsMarkets(long seconds) => seconds is 900 or 1800 or Hour;

    /// <summary>Loggers and spreadsheets miss the minute by a second or two.</summary>
    public static long Minute(long time) => WallClock.Floor(time + 30, 60);

    /// <summary>Whether they are a logger's, at no fixed step or at one under a minute.</summary>
    public static bool AreUneven(List<Sample> readings)
    {
        var steps = Differences(readings);
        var usual = steps.Length == 0 ? Hour : Commonest(steps);
        if (readings.Exists(reading => reading.Seconds != 0) || usual == 0)
        {
            return usual == 0 && readings.TrueForAll(reading => reading.Seconds == 0);
        }

        var odd = Tally(steps).Where(step => step.Key % usual != 0 && usual % Math.Max(step.Key, 1) != 0);
        return steps.Length > 8 && 4 * odd.Sum(step => step.Value) > steps.Length;
    }

    public static long[] Differences(List<Sample> readings)
    {
        var steps = new long[Math.Max(readings.Count - 1, 0)];
        var before = steps.Length == 0 ? 0 : Minute(readings[0].Start);
        for (var index = 0; index < steps.Length; index++)
        {
            var time = Minute(readings[index + 1].Start);
            steps[index] = time - before;
            before = time;
        }

        return steps;
    }

    /// <summary>0 where there is none.</summary>
    public static long Commonest(long[] values) => Tally(values).DefaultIfEmpty().MaxBy(value => value.Value).Key;

    public static int[] Of(List<Sample> readings, bool areEnds, Source source) =>
        readings.Exists(reading => reading.Seconds > 0) ? Stated(readings) : Inferred(readings, areEnds, source);

    /// <summary>Counts run by run, since nearly every step is like the one before.</summary>
    private static Dictionary<long, int> Tally(long[] values)
    {
        var counts = new Dictionary<long, int>();
        foreach (var (first, next) in Runs(values))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(counts, values[first], out _) += next - first;
        }

        return counts;
    }

    private static IEnumerable<(int First, int Next)> Runs(long[] values)
    {
        for (int first = 0, next; first < values.Length; first = next)
        {
            var length = values.AsSpan(first).IndexOfAnyExcept(values[first]);
            next = length < 0 ? values.Length : first + length;
            yield return (first, next);
        }
    }

    private static int[] Stated(List<Sample> readings)
    {
        var lengths = readings.ConvertAll(reading => reading.Seconds).ToArray();
        var known = Array.Find(lengths, length => length > 0);
        for (var index = 0; index < lengths.Length; index++)
        {
            var room = index + 1 < lengths.Length ? readings[index + 1].Start - readings[index].Start : known;

            // Where the starts keep their pace, an end past the next start is a slip at a change of the clocks.
            var isSlip = lengths[index] == room + Hour && room == known;
            if (lengths[index] > 0 && !isSlip)
            {
                known = lengths[index];
            }
            else
            {
                lengths[index] = (int)Math.Min(known, room);
            }
        }

        return lengths;
    }

    private static int[] Inferred(List<Sample> readings, bool areEnds, Source source)
    {
        var steps = Differences(readings);
        var counts = Tally(steps).Where(step => step.Key is > 0 and < int.MaxValue).ToList();
        if (counts.Count == 0)
        {
            source.Warnings.Add("it has one time only, whose value was taken to be for an hour.");
        }

        var most = counts.DefaultIfEmpty().Max(count => count.Value);
        var often = Math.Min(most, Math.Min(ShortestRun, (steps.Length + 3) / 4));
        var finest = counts.Where(count => count.Value >= often).DefaultIfEmpty(new(Hour, 0)).Min(count => count.Key);
        var lengths = new int[readings.Count];
        Array.Fill(lengths, (int)finest);

        // Markets and meters change their step, often in the middle of a file.
        var reached = 0;
        foreach (var (first, next) in Runs(steps))
        {
            var step = steps[first];
            var shortest = IsMarkets(step) ? ShortestRun : Math.Clamp(steps.Length / 4, ShortestRun, ShortestOddRun);
            if (step <= finest || Hour % step != 0 || next - first < shortest)
            {
                continue;
            }

            // The gaps around such a run, and the few rows between them, are of its step too.
            var from = first;
            while (from > reached && steps[from - 1] % step == 0)
            {
                from--;
            }

            reached = Math.Max(reached, next);
            while (reached < steps.Length && steps[reached] % step == 0)
            {
                reached++;
            }

            var firstRow = areEnds && from > 0 ? from + 1 : from;
            var endRow = areEnds || reached == steps.Length ? reached + 1 : reached;
            lengths.AsSpan(firstRow..endRow).Fill((int)step);
        }

        return lengths;
    }
}
