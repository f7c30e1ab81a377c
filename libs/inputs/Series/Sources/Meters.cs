using Twin.Inputs.Series;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Series.Sources;

/// <summary>Grid companies' and data hubs' meter exports, and Home Assistant's history.</summary>
internal static class Meters
{
    public static Layout? Of(Table table)
    {
        if (table.HasColumns("entityid", "state", "lastchanged|lastupdated"))
        {
            return new("home-assistant")
            {
                IsStates = true,
                Columns =
                [
                    ["state"],
                ],
            };
        }

        if (table.Has("energy consumption time period") && table.HasColumns("delivered", "received"))
        {
            return new("green-button")
            {
                Dates = DateOrder.MonthFirst,
                Columns =
                [
                    ["Delivered"],
                ],
                UnitOf = _ => "kWh",
            };
        }

        var isElhub = table.HasColumns("fra", "til") && (table.Has("kwh 60|kwh 15") || table.HasColumns("volum"));
        var isFingrid = table.HasColumns("alkuaika", "maara") || table.HasColumns("meteringpointgsrn", "quantity");
        return table switch
        {
            { Format: Nem12.Format } => new(Nem12.Format) { Zone = "Etc/GMT-10" },
            _ when isElhub => Nordic("elhub", "Europe/Oslo"),
            _ when table.HasColumns("fradato", "mangde") => Nordic("eloverblik", "Europe/Copenhagen"),
            _ when isFingrid => Nordic("fingrid", "Europe/Helsinki"),
            _ when table.HasColumns("ajankohta") && table.Has("*kulutus*") => Nordic("caruna", "Europe/Helsinki"),
            _ when Array.Exists(table.Names, IsEllevios) => Nordic("ellevio", "Europe/Stockholm"),
            _ => null,
        };
    }

    private static bool IsEllevios(string column) =>
        column.StartsWith("TS_", StringComparison.Ordinal) && column.Contains(".cons", StringComparison.Ordinal);

    private static Layout Nordic(string format, string zone) =>
        new(format)
        {
            Zone = zone,
            Dates = DateOrder.DayFirst,
            DecimalMark = ',',
            UnitOf = _ => "kWh",
        };
}
