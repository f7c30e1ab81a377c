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

        (string Format, string Zone)? source =
            table.HasColumns("fra", "til") && (table.Has("kwh 60|kwh 15") || table.HasColumns("volum"))
                ? ("elhub", "Europe/Oslo")
            : table.HasColumns("fradato", "mangde") ? ("eloverblik", "Europe/Copenhagen")
            : table.HasColumns("alkuaika", "maara") || table.HasColumns("meteringpointgsrn", "quantity")
                ? ("fingrid", "Europe/Helsinki")
            : table.HasColumns("ajankohta") && table.Has("*kulutus*") ? ("caruna", "Europe/Helsinki")
            : Array.Exists(table.Names, name =>
                name.StartsWith("TS_", StringComparison.Ordinal) && name.Contains(".cons", StringComparison.Ordinal)
            )
                ? ("ellevio", "Europe/Stockholm")
            : null;
        return source is var (format, zone)
            ? new(format)
            {
                Zone = zone,
                Dates = DateOrder.DayFirst,
                DecimalMark = ',',
                UnitOf = _ => "kWh",
            }
            : null;
    }
}
