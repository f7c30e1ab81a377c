using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>A row's value, from <paramref name="Start"/> in Unix seconds.</summary>
/// <param name="Seconds">How long it holds; 0 where the file does not say.</param>
internal readonly record struct Sample(long Start, int Seconds, double Value, int Row, short Milliseconds)
{
    public double ExactStart => Start + (Milliseconds / 1000.0);
}

/// <summary>The columns that say when a series' rows start and end, and how their clock times become instants.</summary>
internal sealed record TimeAxis(TimeColumn Start, TimeColumn? End, HashSet<int> Columns)
{
    private const int Hour = 3600;

    /// <summary>The table has only the intervals' ends.</summary>
    public bool StampIsEnd => End is null && IsEnd(Start);

    public static TimeAxis Of(Table table, Source source)
    {
        var times = TimeColumn.FindAll(table);
        if (times.Count == 0 || table.Rows == 0)
        {
            throw source.Refuse(
                table.Rows == 0
                    ? "it has no row with a time and a value. Give a table with a header, and a row such as 2022-06-01T16:00Z,1.5 for each step."
                    : $"none of its columns ({Words.Choices(table.Names)}) holds dates and times. Write them like 2022-06-01 18:00 or 2022-06-01T16:00Z."
            );
        }

        int Score(TimeColumn time) =>
            (time.Label.Has("created|updated|modified|regist*|published|issued") ? -8 : 0)
            + (IsEnd(time) ? -4 : 0)
            + (time.Label.Has(Vocabulary.Start) ? 1 : 0)
            + (time.TryRead(table, 0, out var stamp) && (stamp.Offset is not null || time.Label.Has("utc|gmt")) ? 2 : 0)
            + (stamp.Seconds is null ? -3 : 0);
        var start = times.MaxBy(Score)!;
        var end = IsEnd(start)
            ? null
            : times.Find(time => IsEnd(time) && time.Label.Has("utc|gmt") == start.Label.Has("utc|gmt"));
        return new(start, end, [.. times.SelectMany(time => time.Columns)]);
    }

    /// <summary>In the file's order, without the rows that stand for the hour that the clocks skip.</summary>
    public List<Sample> Read(Table table, Stamp[] stamps, double[] values, Layout layout, Source source)
    {
        // -01:00 after 00:00 is the end of a range if every row's is just after its time, and else an offset.
        var ranges = Array.TrueForAll(stamps, stamp => !stamp.OffsetMayBeEnd || RangeOf(stamp) <= Hour);
        var order = DateOrders.Of(stamps, source, layout.Dates, evenSteps: true);
        var locals = Locals(table, stamps, order, layout, source);
        var resolution = Array.FindIndex(table.Labels, label =>
            label.Has("resolution|resoluutio|opplosning|oplosning")
        );

        // Whole days are of equal length only in UTC.
        var daily = stamps.Length > 1 && Array.TrueForAll(stamps, stamp => stamp.Seconds is null or 0);
        int? OffsetOf(int row) =>
            daily ? 0
            : ranges && stamps[row].OffsetMayBeEnd ? null
            : stamps[row].Offset;

        var (readings, clock, repeated) = (
            new List<Sample>(stamps.Length),
            (FileClock?)null,
            new List<(int Index, long Later)>()
        );
        for (var row = 0; row < stamps.Length; row++)
        {
            var (start, seconds) = (
                locals[row] - (OffsetOf(row) ?? 0),
                Length(table, row, stamps[row], order, ranges, resolution)
            );
            if (OffsetOf(row) is null)
            {
                clock ??= new(source, Start.Label, layout);
                (var count, start, var later) = clock.Clock.Map(locals[row]);
                if (count == 0 && (double.IsNaN(values[row]) || values[row] == 0) && source.Role != Role.Irradiance)
                {
                    continue;
                }

                if (count == 2)
                {
                    repeated.Add((readings.Count, later));
                }

                // Sources write the end of an interval that meets a change of the clocks in every possible way.
                var steady = clock.Clock.ToLocal(start + (2 * Hour)) - clock.Clock.ToLocal(start - Hour) == 3 * Hour;
                seconds =
                    count == 0 ? throw table.Refuse(row, clock.Skips(Start.Text(table, row)))
                    : steady || seconds > 2 * Hour ? seconds
                    : 0;
            }

            readings.Add(
                new(
                    layout.FloorsToHour ? WallClock.Floor(start, Hour) : start,
                    seconds,
                    values[row],
                    row,
                    stamps[row].Milliseconds
                )
            );
        }

        clock?.NoteIfAssumed();
        PlaceRepeated(readings, repeated, newestFirst: stamps.Length > 0 && locals[0] > locals[^1]);
        return readings;
    }

    private static bool IsEnd(TimeColumn time) => time.Label.Has(Vocabulary.End) && !time.Label.Has(Vocabulary.Start);

    private static int RangeOf(Stamp stamp) =>
        (stamp.Until!.Value - stamp.Seconds!.Value + WallClock.Day) % WallClock.Day;

    /// <summary>The hour that the clocks show twice: a time's second row is the later one, and so is a time after the clock has gone back.</summary>
    private static void PlaceRepeated(List<Sample> readings, List<(int Index, long Later)> repeated, bool newestFirst)
    {
        if (newestFirst)
        {
            repeated.Reverse();
        }

        var rows = repeated.CountBy(row => row.Later).ToDictionary();
        var (seen, before) = (new HashSet<long>(), 0L);
        foreach (var (index, later) in repeated)
        {
            var isLater = rows[later] > 1 ? !seen.Add(later) : readings[index].Start < before && before < later;
            before = isLater ? later : readings[index].Start;
            readings[index] = readings[index] with { Start = before };
        }
    }

    private long[] Locals(Table table, Stamp[] stamps, DateOrder order, Layout layout, Source source)
    {
        // A day that runs from 01:00 to 24:00 names its hours by their ends.
        var (earliest, latest) = (stamps.Min(stamp => stamp.Seconds ?? 0), stamps.Max(stamp => stamp.Seconds ?? 0));
        var seemsSo =
            !layout.CountsHoursFromOne
            && !IsEnd(Start)
            && latest == WallClock.Day
            && earliest is > 0 and <= Hour
            && (long)stamps.Length * earliest >= WallClock.Day;
        var byEnds =
            layout.CountsHoursFromOne ? Hour
            : seemsSo ? earliest
            : 0;
        var locals = new long[stamps.Length];
        for (var row = 0; row < locals.Length; row++)
        {
            locals[row] = (stamps[row].Local(order) ?? throw Start.NotATime(table, row)) - byEnds;
        }

        if (seemsSo)
        {
            source.Warnings.Add(
                "its days end at 24:00 and have no 00:00, so each time was read as the end of its step."
            );
        }

        return source.Role is Role.Irradiance or Role.Temperature ? TypicalYear.Lay(locals, source) : locals;
    }

    private int Length(Table table, int row, Stamp stamp, DateOrder order, bool ranges, int resolution)
    {
        var seconds = 0L;
        if (End is not null && End.TryRead(table, row, out var end))
        {
            seconds = end.Local(order) - stamp.Local(order) - (end.Offset - stamp.Offset ?? 0) ?? 0;
            seconds += seconds < 0 && End.Date == Start.Date ? WallClock.Day : 0;
        }
        else if (stamp.Until is not null)
        {
            seconds = stamp.Offset is null || (ranges && stamp.OffsetMayBeEnd) ? RangeOf(stamp) : 0;
        }
        else if (resolution >= 0)
        {
            seconds = Stamp.Duration(table.Cell(row, resolution)) ?? 0;
        }

        // An end of 00:59 or 00:59:59 is the last minute or second inside the interval.
        seconds += seconds % 300 is 240 or 299 ? 300 - (seconds % 300) : 0;
        return (int)Math.Clamp(seconds, 0, int.MaxValue);
    }
}
