using Twin.Inputs.Series;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Series.Sources;

/// <summary>Price portals. All count in MWh, even where a column's name has only the currency.</summary>
internal static class Markets
{
    private const string SmardWords =
        "*auflosungen|resolutions|deutschland luxemburg|germany luxembourg|deutschland osterreich luxemburg|"
        + "germany austria luxembourg";

    /// <summary>Midnight in Brussels on 1 October 2025, when the coupled auction moved to quarter-hours.</summary>
    public static readonly long QuarterHoursFrom = WallClock.Midnight(new(2025, 10, 1)) - (2 * WallClock.Hour);

    public static Layout? Of(Table table)
    {
        var title = new Label(table.Title.Text);
        return table switch
        {
            _ when table.Has("mtu") => Portal("entsoe-csv"),
            _ when table.HasColumns("resolutioncode", "areacode") => Portal("entsoe-csv", "UTC"),
            _ when table.HasColumns("hourutc|hourdk|timeutc|timedk", "pricearea") => Portal(
                "energinet",
                "Europe/Copenhagen"
            ),
            _ when title.Has("multi area entries|multi index entries") => Portal("nordpool-json"),
            _ when title.Has("elspot|list rows") || table.HasColumns("hours", "sys") || table.Has("delivery start") =>
                Portal("nordpool", "Europe/Oslo"),
            _ when table.Has(SmardWords) => Portal("smard", "Europe/Berlin"),
            _ when table.HasColumns("sekperkwh|nokperkwh|dkkperkwh", "timestart") => Portal("elprisetjustnu"),
            _ when table.HasColumns("unixseconds", "price") => Portal("energy-charts") with { UnitOf = _ => null },
            _ when title.Has("omie") => Portal("omie", "Europe/Madrid"),
            _ when table.HasColumns("settlementdate", "rrp") => Aemo(),
            _ => null,
        };
    }

    private static Layout Portal(string format, string? zone = null) =>
        new(format)
        {
            Zone = zone,
            Dates = DateOrder.DayFirst,
            UnitOf = _ => "MWh",
        };

    /// <summary>Its market keeps UTC+10 all year, and names an interval by its end.</summary>
    private static Layout Aemo() =>
        Portal("aemo", "Etc/GMT-10") with
        {
            Columns =
            [
                ["RRP"],
            ],
            UnitOf = _ => "AUD/MWh",
            StampIsEnd = _ => true,
        };
}
