using Twin.Inputs.Series;
using Twin.Inputs.Tables;
using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Series.Sources;

/// <summary>
/// EnergyPlus weather: no header, hours from 1 to 24 named by their ends, in the first line's standard time.
/// </summary>
internal static class Epw
{
    private const int ZoneField = 8;

    private static readonly string[] Names =
    [
        "year",
        "month",
        "day",
        "hour",
        "field 5",
        "flags",
        "dry bulb (°C)",
        "dew point (°C)",
        "humidity",
        "pressure",
        "field 11",
        "field 12",
        "field 13",
        "global horizontal (W/m2)",
        "direct normal (W/m2)",
        "diffuse horizontal (W/m2)",
    ];

    public static Table? TableOf(Sheet sheet)
    {
        var periods = sheet.Cell(0, 0) is "LOCATION"
            ? Enumerable.Range(0, Math.Min(sheet.Rows, 20)).FirstOrDefault(row => sheet.Cell(row, 0) is "DATA PERIODS")
            : 0;
        if (periods == 0)
        {
            return null;
        }

        return
            Numeral.TryParse(sheet.Cell(0, ZoneField).ToString().Replace(',', '.'), '.', out var hours)
            && ZoneNames.Fixed(hours * 3600) is not null
            ? new(sheet, periods + 1, Names, Enumerable.Range(periods + 1, sheet.Rows - periods - 1).ToArray())
            : throw sheet.Refuse(
                0,
                $"its ninth field is {Words.Quote(sheet.Cell(0, ZoneField))}, not the hours from UTC. Correct it."
            );
    }

    public static Layout LayoutOf(Table table, bool sun)
    {
        Numeral.TryParse(table.Title.Rows[0].ElementAtOrDefault(ZoneField)?.Replace(',', '.'), '.', out var hours);

        // PVGIS writes its hours in UTC, whatever zone its first line names.
        var isFromPvgis = table.Title.Rows[0] is [_, "unknown", _, _, "ECMWF/ERA", ..];
        return new("epw")
        {
            StatedZone = ZoneNames.Fixed(isFromPvgis ? 0 : hours * 3600),
            Columns =
            [
                [sun ? "global horizontal" : "dry bulb"],
            ],
            CountsHoursFromOne = true,
            MissingFrom = sun ? 9999 : 99.9,
        };
    }
}
