using NodaTime;
using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Series;

/// <summary>
/// The zone of a file's times without an offset. What the time's heading or the format fixes comes first, then the
/// zone option, what a column or the title says, the source's home zone, and last the run's.
/// </summary>
internal sealed class FileClock
{
    private readonly Source _source;
    private readonly bool _isAssumed;

    public FileClock(Source source, Label column, Layout layout, Table table)
    {
        var given = source.File.TimeZone is null ? null : source.Zone;
        var inColumn = ZoneColumn(table) is { } zones ? ZoneIn(table.Cell(0, zones).ToString()) : null;
        var fixedByFormat = layout.StatedZone is null ? null : inColumn ?? layout.StatedZone;
        var zone = ZoneNames.Stated(column)
            ?? fixedByFormat
            ?? given
            ?? ZoneNames.Region(column)
            ?? inColumn
            ?? InTitle(table.Title)
            ?? (layout.Zone is null ? null : Clocks.Zone(layout.Zone));
        _source = source;
        _isAssumed = zone is null;
        Zone = zone ?? source.Zone;
        Clock = new(Zone);
    }

    public DateTimeZone Zone { get; }

    public WallClock Clock { get; }

    /// <summary>The column that gives each row's zone or offset, if there is one.</summary>
    public static int? ZoneColumn(Table table) =>
        table
            .Named($"{Vocabulary.Zone}|offset")
            .Where(column => table.Rows > 0 && table.StampAt(0, column) is null)
            .Where(column => ZoneIn(table.Cell(0, column).ToString()) is not null)
            .Cast<int?>()
            .FirstOrDefault();

    /// <summary>A column whose zone changes, as from CET to CEST, gives each row its own offset.</summary>
    public static void AddOffsets(Stamp[] stamps, Table table, int? zoneColumn)
    {
        if (zoneColumn is not { } column || RowGroups.Count(table, column) == 1)
        {
            return;
        }

        var zones = RowGroups.Of(table, column);
        var offsets = zones.Names.ConvertAll(name => ZoneNames.OffsetOf(name.Text) ?? FixedOffset(ZoneIn(name.Text)));
        for (var row = 0; row < stamps.Length; row++)
        {
            var offset = stamps[row].Offset
                ?? offsets[zones.GroupOfRow[row]]
                ?? throw table.Refuse(
                    row,
                    $"the zone changes from row to row, and {Words.Quote(table.Cell(row, column))} is no offset from "
                        + "UTC. Write each like +01:00, or keep the rows of one zone."
                );
            stamps[row] = stamps[row] with { Offset = offset };
        }
    }

    public void NoteIfAssumed()
    {
        if (_isAssumed)
        {
            _source.Warnings.Add(
                $"its times have no offset, and were read as clock time in {Zone.Id}. "
                    + $"If that is wrong, use {_source.Option("zone")}."
            );
        }
    }

    public string Skips(string time) =>
        $"the clocks in {Zone.Id} skip {time}, so the file is probably in UTC or in standard time all year. "
        + $"Give its zone with {_source.Option("zone")}, such as UTC, or Etc/GMT-1 for UTC+1.";

    public string HasNoSuchStep(long daySeconds) =>
        $"it has more steps than its day, which has {daySeconds / WallClock.Hour} hours in {Zone.Id}. "
        + $"Give the file's zone with {_source.Option("zone")}, such as UTC, or Etc/GMT-1 for UTC+1 all year.";

    private static int? FixedOffset(DateTimeZone? zone) =>
        zone is not null && zone.MinOffset == zone.MaxOffset ? zone.MinOffset.Seconds : null;

    private static DateTimeZone? ZoneIn(string text) => text.Length == 0 ? null : ZoneNames.Of(text);

    private static DateTimeZone? InTitle(Title title) =>
        title.Facts(name => name.Has(Vocabulary.Zone)).Select(ZoneIn).FirstOrDefault(zone => zone is not null)
        ?? title
            .Labels.Where(line => line.Has("times|timestamps|time stamps|zeiten|zeitangaben|tider|tijden|heures"))
            .Select(ZoneNames.Stated)
            .FirstOrDefault(zone => zone is not null);
}
