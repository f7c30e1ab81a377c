using System.Globalization;
using Twin.Inputs.Series;
using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Trips;

/// <summary>Reads the two times of each trip or charging session.</summary>
/// <param name="second">Null where the log has a length instead.</param>
/// <param name="length">The column of lengths, if there is one.</param>
internal sealed class SpanReader(Table table, TimeColumn first, TimeColumn? second, int? length, Source source)
{
    private FileClock? _clock;

    /// <summary>Why a row has no start, or no end where it needs one; null if it has both.</summary>
    public BadInputException? Lack(int row, bool mayBeOpen)
    {
        if (!first.TryRead(table, row, out _))
        {
            return first.IsMissing(table, row) ? first.NotATime(table, row) : throw first.NotATime(table, row);
        }

        if (second is null)
        {
            var isOpen = table.IsMissing(row, length!.Value) && !mayBeOpen;
            return isOpen ? table.Refuse(row, "it has no duration. Correct or remove the row.") : null;
        }

        if (second.TryRead(table, row, out _))
        {
            return null;
        }

        var refusal = second.IsMissing(table, row) ? second.NotATime(table, row) : throw second.NotATime(table, row);
        return mayBeOpen ? null : refusal;
    }

    /// <summary>An entry for each of some rows that lack nothing, in their order.</summary>
    public List<LogEntry> Read(List<int> rows, double[] amounts)
    {
        var starts = rows.ConvertAll(row => StampOf(first, row)!.Value);
        var ends = rows.ConvertAll(row => StampOf(second, row));
        var knownEnds = ends.OfType<Stamp>().ToList();
        static bool AreDates(List<Stamp> stamps) =>
            stamps.Count > 0 && stamps.TrueForAll(stamp => stamp.Seconds is null);
        if (AreDates(starts) || AreDates(knownEnds))
        {
            throw source.Refuse(
                "it has dates but no times of day. Write them like 2022-06-01 18:00 or 2022-06-01T16:00Z."
            );
        }

        var order = DateOrders.Of([.. starts, .. knownEnds], source, usual: null, evenSteps: false);
        var entries = new List<LogEntry>(rows.Count);
        foreach (var (index, row) in rows.Index())
        {
            var startsAt = starts[index].Local(order) ?? throw first.NotATime(table, row);
            var lastEnd = index == 0 ? long.MinValue : entries[^1].End ?? long.MinValue;
            var start = startsAt - starts[index].Offset ?? OnClock(startsAt, first, row, lastEnd);
            var end = second is null ? start + SecondsIn(row) : null;
            if (ends[index] is { } stamp)
            {
                // With one date for both times, an earlier clock time is on the next day.
                var endsAt = stamp.Local(order) ?? throw second!.NotATime(table, row);
                endsAt += endsAt < startsAt && second!.Date == first.Date ? WallClock.Day : 0;
                end = endsAt - stamp.Offset ?? OnClock(endsAt, second!, row, start);
            }

            entries.Add(new(start, end, amounts[row], row));
        }

        _clock?.NoteIfAssumed();
        return entries;
    }

    private Stamp? StampOf(TimeColumn? column, int row) =>
        column is not null && column.TryRead(table, row, out var stamp) ? stamp : null;

    /// <summary>In the hour that the clocks show twice, the earlier reading unless that would run backwards.</summary>
    private long OnClock(long local, TimeColumn column, int row, long notBefore)
    {
        _clock ??= new(source, first.Label, new(table.Format), table);
        var (count, earlier, later) = _clock.Clock.Map(local);
        if (count == 0)
        {
            throw table.Refuse(row, _clock.Skips(column.Text(table, row)));
        }

        return earlier < notBefore && later >= notBefore ? later : earlier;
    }

    /// <summary>From hours and minutes such as 13:05, or a number whose unit the column names.</summary>
    private long? SecondsIn(int row)
    {
        var column = length!.Value;
        if (table.IsMissing(row, column))
        {
            return null;
        }

        var label = table.Labels[column];
        var parts = table.Cell(row, column).ToString().Split(':');
        static double Whole(string part) =>
            uint.TryParse(part, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
        var number = table.NumeralAt(row, column).Value;
        var seconds = parts.Length switch
        {
            2 or 3 => parts.Select((part, index) => Whole(part) * Math.Pow(60, 2 - index)).Sum(),
            _ when label.Has("h|hour*|hrs|std|stunden|timer|timmar|uur|heures|horas|ore") => number * 3600,
            _ when label.Has("min|mins|minut*") => number * 60,
            _ when label.Has("s|sec|secs|second*|sek*") => number,
            _ => double.NaN,
        };
        return seconds is >= 0 and <= 366 * WallClock.Day
            ? (long)Math.Round(seconds)
            : throw table.Refuse(
                row,
                $"{Words.Quote(table.Cell(row, column))} under {Words.Quote(label.Text)} is no length of time. "
                    + "Write it like 13:05, or name its unit in the header: h, min or s."
            );
    }
}
