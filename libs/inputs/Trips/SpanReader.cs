using Twin.Inputs.Series;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Trips;

/// <summary>A row's two times, in Unix seconds.</summary>
internal readonly record struct RowSpan(long Start, long? End, int Row);

/// <summary>Reads the two times of each trip or charging session.</summary>
internal static class SpanReader
{
    /// <summary>In order of their starts.</summary>
    /// <param name="mayBeOpen">Whether a row may lack its end.</param>
    public static List<RowSpan> Read(Table table, TimeColumn first, TimeColumn second, bool mayBeOpen, Source source)
    {
        var starts = first.Read(table);
        var ends = Enumerable
            .Range(0, table.Rows)
            .Select(row =>
                second.TryRead(table, row, out var stamp) ? stamp
                : mayBeOpen && Numeral.IsMissing(table.Cell(row, second.Columns.Last())) ? (Stamp?)null
                : throw second.NotATime(table, row)
            )
            .ToArray();
        Stamp[] all = [.. starts, .. ends.OfType<Stamp>()];
        static bool AreDates(IEnumerable<Stamp> stamps) => stamps.All(stamp => stamp.Seconds is null);
        if (AreDates(starts) || (all.Length > starts.Length && AreDates(all.Skip(starts.Length))))
        {
            throw source.Refuse(
                "it has dates but no times of day. Write them like 2022-06-01 18:00 or 2022-06-01T16:00Z."
            );
        }

        var order = DateOrders.Of(all, source, null, evenSteps: false);
        FileClock? clock = null;
        long Instant(Stamp stamp, TimeColumn column, int row, long notBefore)
        {
            var local = stamp.Local(order) ?? throw column.NotATime(table, row);
            if (stamp.Offset is { } offset)
            {
                return local - offset;
            }

            // In the hour that the clocks show twice, the earlier reading unless that would run backwards.
            var (count, earlier, later) = (clock ??= new(source, first.Label, new(table.Format))).Clock.Map(local);
            return count == 0 ? throw table.Refuse(row, clock.Skips(column.Text(table, row)))
                : earlier < notBefore && later >= notBefore ? later
                : earlier;
        }

        var spans = new List<RowSpan>(starts.Length);
        for (var row = 0; row < starts.Length; row++)
        {
            var start = Instant(starts[row], first, row, row == 0 ? long.MinValue : spans[^1].End ?? long.MinValue);
            spans.Add(new(start, ends[row] is { } end ? Instant(end, second, row, start) : null, row));
        }

        clock?.NoteIfAssumed();
        return [.. spans.OrderBy(span => span.Start).ThenBy(span => span.End)];
    }
}
