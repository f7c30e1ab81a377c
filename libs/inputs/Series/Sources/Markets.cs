using Twin.Inputs.Series;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Series.Sources;

/// <summary>Price portals. All count in MWh, even where a column's name has only the currency.</summary>
internal static class Markets
{
    private const string SmardWords =
        "*auflosungen|resolutions|deutschland luxemburg|germany luxembourg|deutschland osterreich luxemburg|germany austria luxembourg";

    /// <summary>Midnight in Brussels on 1 October 2025, when the coupled auction moved to quarter-hours.</summary>
    public static readonly long QuarterHoursFrom = WallClock.Midnight(new(2025, 10, 1)) - (2 * WallClock.Hour);

    public static Layout? Of(Table table)
    {
        var title = new Label(Layouts.TitleOf(table));
        (string Format, string? Zone)? source =
            table.Has("mtu") ? ("entsoe-csv", null)
            : table.HasColumns("resolutioncode", "areacode") ? ("entsoe-csv", "UTC")
            : table.HasColumns("hourutc|hourdk|timeutc|timedk", "pricearea") ? ("energinet", "Europe/Copenhagen")
            : title.Has("multi area entries|multi index entries") ? ("nordpool-json", null)
            : title.Has("elspot")
            || table.HasColumns("hours", "sys")
            || table.Has("delivery start")
            || title.Has("list rows")
                ? ("nordpool", "Europe/Oslo")
            : table.Has(SmardWords) ? ("smard", "Europe/Berlin")
            : table.HasColumns("sekperkwh|nokperkwh|dkkperkwh", "timestart") ? ("elprisetjustnu", null)
            : table.HasColumns("unixseconds", "price") ? ("energy-charts", null)
            : null;
        return source is var (format, zone)
            ? new(format)
            {
                Zone = zone,
                Dates = DateOrder.DayFirst,
                UnitOf = _ => format == "energy-charts" ? null : "MWh",
            }
            : null;
    }
}
