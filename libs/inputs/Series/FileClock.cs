using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Series;

/// <summary>
/// The zone of a file's times without an offset. What the file states comes first, then the file's zone option, then
/// its source's home zone, and last the run's.
/// </summary>
internal sealed partial class FileClock
{
    private readonly Source _source;
    private readonly bool _assumed;

    public FileClock(Source source, Label column, Layout layout)
    {
        var given = source.File.TimeZone is null ? null : source.Zone;
        var named =
            column.Has("cet|cest|mez") ? "Europe/Brussels"
            : column.Has("eet|eest") ? "Europe/Helsinki"
            : column.Has("wet") ? "Europe/Lisbon"
            : layout.Zone;
        var zone = (named is not null && column.Has("cet|eet|wet") ? null : Stated(column))
            ?? layout.StatedZone
            ?? given
            ?? (named is null ? null : Clocks.Zone(named));
        (_source, _assumed, Zone) = (source, zone is null, zone ?? source.Zone);
        Clock = new(Zone);
    }

    public DateTimeZone Zone { get; }

    public WallClock Clock { get; }

    public void NoteIfAssumed()
    {
        if (_assumed)
        {
            _source.Warnings.Add(
                $"its times have no offset, and were read as clock time in {Zone.Id}. If that is wrong, use {_source.Option("zone")}."
            );
        }
    }

    public string Skips(string time) =>
        $"the clocks in {Zone.Id} skip {time}, so the file is probably in UTC or in standard time all year. "
        + $"Give its zone with {_source.Option("zone")}, such as UTC, or Etc/GMT-1 for UTC+1.";

    private static DateTimeZone? Stated(Label column)
    {
        if (
            column.Text.Contains('/', StringComparison.Ordinal)
            && ZoneName().Match(column.Text) is { Success: true } name
        )
        {
            return DateTimeZoneProviders.Tzdb.GetZoneOrNull(name.Value);
        }

        if (!column.Has("utc|gmt"))
        {
            return null;
        }

        var offset = FixedOffset().Match(column.Text).Groups;
        int Part(int group) =>
            offset[group].Success ? int.Parse(offset[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
        return DateTimeZone.ForOffset(
            Offset.FromSeconds((offset[1].Value == "-" ? -1 : 1) * ((Part(2) * 3600) + (Part(3) * 60)))
        );
    }

    [GeneratedRegex("(Europe|America|Asia|Africa|Australia|Atlantic|Pacific)/[A-Za-z_]+")]
    private static partial Regex ZoneName();

    [GeneratedRegex("(?:UTC|GMT) ?([+-])(1[0-4]|0?[0-9])(?::?([0-5][0-9]))?", RegexOptions.IgnoreCase)]
    private static partial Regex FixedOffset();
}
