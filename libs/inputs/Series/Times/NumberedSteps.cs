using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>A day's steps by their numbers, such as hours from 1 to 24 or half-hours from 1 to 48.</summary>
/// <param name="First">The number of the step that starts at midnight.</param>
internal sealed record NumberedSteps(int First, int Seconds)
{
    /// <summary>Null unless the column runs through a whole day. Hours from 0 are just a clock.</summary>
    public static NumberedSteps? Of(Table table, int column)
    {
        var isPeriod = table.Labels[column].Has(Vocabulary.Period);
        if (!(isPeriod || table.Labels[column].Has(Vocabulary.Clock)) || !table.HoldsDigits(column))
        {
            return null;
        }

        var numbers = Enumerable.Range(0, table.Rows).Select(row => table.NumeralAt(row, column).Value);
        var first = numbers.Where(double.IsFinite).Min();
        var count = numbers.Max() - first + 1;
        var mayBeClock = !isPeriod && count <= 25 && (first == 0 || count < 24);
        return first <= 1 && !mayBeClock && SecondsOf(count) is { } seconds ? new((int)first, seconds) : null;
    }

    /// <summary>The step of which a day has so many, also where the clocks change.</summary>
    public static int? SecondsOf(double steps) =>
        steps switch
        {
            23 or 24 or 25 => 3600,
            46 or 48 or 50 => 1800,
            92 or 96 or 100 => 900,
            138 or 144 or 150 => 600,
            276 or 288 or 300 => 300,
            _ => null,
        };

    /// <summary>
    /// On a day when the clocks change, sources either count the steps that pass, or keep each number to its time on
    /// the clock. The last step with a value tells which.
    /// </summary>
    /// <param name="locals">Their times are midnight on the clock plus the steps before them.</param>
    public static List<Sample> Placed(List<Sample> locals, Stamp[] stamps, FileClock zone, Table table)
    {
        static bool IsBlank(Sample reading) => double.IsNaN(reading.Value) || reading.Value == 0;
        int SinceMidnight(Sample reading) => stamps[reading.Row].Seconds!.Value;
        var readings = new List<Sample>(locals.Count);
        foreach (var day in locals.GroupBy(local => local.Start - SinceMidnight(local)))
        {
            var start = zone.Clock.ToUtc(day.Key);
            var length = zone.Clock.ToUtc(day.Key + WallClock.Day) - start;
            var passesEnd = day.Any(local => SinceMidnight(local) >= length && !IsBlank(local));
            var countsSteps =
                length > WallClock.Day
                    ? day.Any(local => SinceMidnight(local) >= WallClock.Day && !double.IsNaN(local.Value))
                    : !passesEnd;
            foreach (var local in day)
            {
                var onClock = zone.Clock.Map(local.Start);
                var exists = countsSteps
                    ? SinceMidnight(local) < length
                    : onClock.Count > 0 && SinceMidnight(local) < WallClock.Day;
                if (exists)
                {
                    readings.Add(local with { Start = countsSteps ? start + SinceMidnight(local) : onClock.First });
                }
                else if (!IsBlank(local))
                {
                    throw table.Refuse(local.Row, zone.HasNoSuchStep(length));
                }
            }
        }

        return readings;
    }
}
