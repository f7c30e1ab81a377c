using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>The columns that say when a series' rows start and end.</summary>
/// <param name="Zone">The column with each row's zone or offset, if there is one.</param>
/// <param name="Columns">All that have to do with time.</param>
internal sealed record TimeAxis(TimeColumn Start, TimeColumn? End, int? Zone, HashSet<int> Columns)
{
    /// <summary>Its one time is named as the intervals' end.</summary>
    public bool HasOnlyEnds => End is null && IsEnd(Start);

    /// <summary>Rows that are alike in these columns have one time.</summary>
    public int[] KeyColumns => [.. Start.Columns];

    public static TimeAxis Of(Table table, Source source)
    {
        if (table.Rows == 0)
        {
            throw source.Refuse(
                "it has no row with a time and a value. "
                    + "Give a table with a header, and a row such as 2022-06-01T16:00Z,1.5 for each step."
            );
        }

        var times = TimeColumn.FindAll(table, mayBeNumbered: true);
        if (times.Count == 0)
        {
            throw source.Refuse(
                $"none of its columns ({Words.Choices(table.Names)}) holds dates and times. "
                    + "Write them like 2022-06-01 18:00 or 2022-06-01T16:00Z."
            );
        }

        var start = times.MaxBy(time => Score(table, time))!;
        var end = IsEnd(start)
            ? null
            : times.Find(time => IsEnd(time) && time.Label.Has("utc|gmt") == start.Label.Has("utc|gmt"));
        HashSet<int> columns = [.. times.SelectMany(time => time.Columns)];
        var zone = FileClock.ZoneColumn(table);
        if (zone is not null)
        {
            columns.Add(zone.Value);
        }

        return new(start, end, zone, columns);
    }

    public List<int> Others(Table table) => [.. table.Columns.Where(column => !Columns.Contains(column))];

    private static bool IsEnd(TimeColumn time) => time.Label.Has(Vocabulary.End) && !time.Label.Has(Vocabulary.Start);

    private static int Score(Table table, TimeColumn time)
    {
        var isInstant =
            time.TryRead(table, 0, out var stamp) && (stamp.Offset is not null || time.Label.Has("utc|gmt"));
        return (time.Label.Has(Vocabulary.Bookkeeping) ? -8 : 0)
            + (IsEnd(time) ? -4 : 0)
            + (time.Label.Has(Vocabulary.Start) ? 1 : 0)
            + (isInstant ? 2 : 0)
            + (stamp.Seconds is null ? -3 : 0);
    }
}
