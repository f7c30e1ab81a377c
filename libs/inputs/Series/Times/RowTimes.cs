using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>A row's value at its time, in Unix seconds.</summary>
/// <param name="Seconds">How long it holds; 0 where the file does not say.</param>
internal readonly record struct Sample(long Start, int Seconds, double Value, int Row, short Milliseconds)
{
    public double ExactStart => Start + (Milliseconds / 1000.0);
}

/// <summary>Turns the times that one series' rows have into instants.</summary>
internal sealed class RowTimes
{
    private const int Hour = WallClock.Hour;

    private readonly SeriesFile _file;
    private readonly Table _table;
    private readonly Source _source;
    private readonly Stamp[] _stamps;
    private readonly bool _hasRanges;
    private readonly bool _isDaily;
    private FileClock? _clock;

    public RowTimes(SeriesFile file, Table table, Source source)
    {
        _file = file;
        _table = table;
        _source = source;
        _stamps = file.Axis.Start.Read(table);
        FileClock.AddOffsets(_stamps, table, file.Axis.Zone);

        // -01:00 after 00:00 is the end of a range if every row's is just after its time, and else an offset.
        _hasRanges = Array.TrueForAll(_stamps, stamp => !stamp.OffsetMayBeEnd || RangeOf(stamp) <= Hour);

        // Whole days are of equal length only in UTC.
        _isDaily = _stamps.Length > 1 && Array.TrueForAll(_stamps, stamp => stamp.Seconds is null or 0);
        Locals = ReadLocals();
    }

    /// <summary>Each row's clock time, counted like Unix seconds.</summary>
    public long[] Locals { get; }

    /// <summary>Whether the times themselves say which span each value is for.</summary>
    public bool AreSpans { get; private set; }

    public FileClock Clock => _clock ??= new(_source, _file.Axis.Start.Label, _file.Layout, _table);

    /// <summary>Null for a time on the clock of <see cref="Clock"/>.</summary>
    public int? OffsetOf(int row)
    {
        if (_isDaily)
        {
            return 0;
        }

        return _hasRanges && _stamps[row].OffsetMayBeEnd ? null : _stamps[row].Offset;
    }

    public void NoteIfAssumed() => _clock?.NoteIfAssumed();

    /// <summary>In the file's order, without the rows that stand for the hour that the clocks skip.</summary>
    /// <param name="lengths">The column with each row's length; -1 for none.</param>
    public List<Sample> Samples(IEnumerable<int> rows, double[] values, int lengths)
    {
        var readings = new List<Sample>(_stamps.Length);
        foreach (var row in rows)
        {
            readings.Add(new(Locals[row], LengthOf(row, lengths), values[row], row, _stamps[row].Milliseconds));
        }

        if (_file.Axis.Start.Numbers is not null)
        {
            return NumberedSteps.Placed(readings, _stamps, Clock, _table);
        }

        var placed = Placed(readings);
        return _file.Layout.FloorsToHour
            ? placed.ConvertAll(reading => reading with { Start = WallClock.Floor(reading.Start, Hour) })
            : placed;
    }

    private static int RangeOf(Stamp stamp) =>
        (stamp.Until!.Value - stamp.Seconds!.Value + WallClock.Day) % WallClock.Day;

    private List<Sample> Placed(List<Sample> locals)
    {
        var areEnds = _file.Place == StampPlace.End;
        var readings = new List<Sample>(locals.Count);
        var repeated = new RepeatedHour(areEnds);
        foreach (var local in locals)
        {
            if (OffsetOf(local.Row) is { } offset)
            {
                readings.Add(local with { Start = local.Start - offset });
                continue;
            }

            var clock = Clock.Clock;
            var (count, start, later) = clock.Map(local.Start);
            var isBlank = double.IsNaN(local.Value) || local.Value == 0;
            if (count == 0 && isBlank && _source.Role != Role.Irradiance)
            {
                continue;
            }

            if (areEnds && count < 2)
            {
                // A step that ends as the clocks change may be named by the time that they change from.
                var before = clock.Map(local.Start - 1);
                if (before.Count > count)
                {
                    count = before.Count;
                    start = before.First + 1;
                    later = before.Last + 1;
                }
            }

            if (count == 0)
            {
                throw _table.Refuse(local.Row, Clock.Skips(_file.Axis.Start.Text(_table, local.Row)));
            }

            if (count == 2)
            {
                repeated.Add(readings.Count, later);
            }

            // Sources write the end of an interval that meets a change of the clocks in every possible way.
            var keepsLength =
                local.Seconds is 0 or > 2 * Hour
                || clock.ToLocal(start + (2 * Hour)) - clock.ToLocal(start - Hour) == 3 * Hour;
            readings.Add(local with { Start = start, Seconds = keepsLength ? local.Seconds : 0 });
        }

        repeated.Place(readings, newestFirst: locals.Count > 0 && locals[0].Start > locals[^1].Start);
        return readings;
    }

    private long[] ReadLocals()
    {
        var axis = _file.Axis;
        var shift = axis.Start.Numbers is null ? ShiftOfDaysByEnds() : 0;
        var hasRange = _stamps is [{ Until: not null }, ..] && OffsetOf(0) is null;
        AreSpans = shift > 0 || hasRange || _isDaily || axis.End is not null || axis.Start.Numbers is not null;
        var locals = new long[_stamps.Length];
        for (var row = 0; row < locals.Length; row++)
        {
            locals[row] = (_stamps[row].Local(_file.Order) ?? throw axis.Start.NotATime(_table, row)) - shift;
        }

        return _source.Role is Role.Irradiance or Role.Temperature ? TypicalYear.Lay(locals, _source) : locals;
    }

    /// <summary>A day that runs from 01:00 to 24:00 names its hours by their ends. This is then the step.</summary>
    private int ShiftOfDaysByEnds()
    {
        if (_file.Layout.CountsHoursFromOne)
        {
            return Hour;
        }

        var earliest = int.MaxValue;
        var latest = 0;
        foreach (var stamp in _stamps)
        {
            earliest = Math.Min(earliest, stamp.Seconds ?? 0);
            latest = Math.Max(latest, stamp.Seconds ?? 0);
        }

        var seemsSo =
            !_file.Axis.HasOnlyEnds
            && _source.File.Stamps is null
            && latest == WallClock.Day
            && earliest is > 0 and <= Hour
            && (long)_stamps.Length * earliest >= WallClock.Day;
        if (seemsSo)
        {
            _source.Warnings.Add(
                "its days end at 24:00 and have no 00:00, so each time was read as the end of its step."
            );
        }

        return seemsSo ? earliest : 0;
    }

    private int LengthOf(int row, int lengths)
    {
        var axis = _file.Axis;
        var stamp = _stamps[row];
        var seconds = 0L;
        if (axis.End is not null && axis.End.TryRead(_table, row, out var end))
        {
            seconds = end.Local(_file.Order) - stamp.Local(_file.Order) - (end.Offset - stamp.Offset ?? 0) ?? 0;
            seconds += seconds < 0 && axis.End.Date == axis.Start.Date ? WallClock.Day : 0;
        }
        else if (stamp.Until is not null)
        {
            seconds = stamp.Offset is null || (_hasRanges && stamp.OffsetMayBeEnd) ? RangeOf(stamp) : 0;
        }
        else if (lengths >= 0)
        {
            seconds = Stamp.Duration(_table.Cell(row, lengths)) ?? 0;
        }

        // An end of 00:59 or 00:59:59 is the last minute or second inside the interval.
        seconds += seconds % 300 is 240 or 299 ? 300 - (seconds % 300) : 0;
        return (int)Math.Clamp(seconds, 0, int.MaxValue);
    }
}
