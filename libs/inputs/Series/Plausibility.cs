using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Refuses values that nothing real gives, which is how a wrong unit or a code for "missing" shows.</summary>
internal static class Plausibility
{
    /// <param name="readings">Already in the unit's base.</param>
    public static void Check(
        List<Sample> readings,
        Unit unit,
        bool isCounter,
        Table table,
        ValueColumn column,
        Source source
    )
    {
        var (least, most, name) = unit.Quantity switch
        {
            Quantity.Price => unit.Currency == "EUR" ? (-1e5, 1e5, "EUR/MWh") : (-1e8, 1e8, $"{unit.Currency}/MWh"),
            Quantity.Irradiance => (-50, 2500, "W/m2"),
            Quantity.Irradiation => (-50, 20_000, "Wh/m2"),
            Quantity.Temperature => (-90, 70, "°C"),
            _ => (source.Role == Role.Load ? 0.0 : -10, isCounter ? 1e12 : 1e5, unit.IsAmount ? "kWh" : "kW"),
        };
        if (readings.FindIndex(reading => reading.Value < least || reading.Value > most) is >= 0 and var index)
        {
            var reading = readings[index];
            throw table.Refuse(
                reading.Row,
                source.Role == Role.Load && reading.Value < 0
                    ? $"the load is negative ({Words.Quote(table.Cell(reading.Row, column.Columns[0]))}), as on a meter that nets PV against it. "
                        + "Give the home's own consumption; Twin adds the PV."
                    : $"{Words.Quote(table.Cell(reading.Row, column.Columns[0]))} comes to a value outside {Words.Number(least)} to {Words.Number(most)} {name}. "
                        + $"Empty the cell if it stands for a missing value, or give the right unit with {source.Option("unit")}."
            );
        }
    }

    /// <summary>Possible, but more likely a wrong unit.</summary>
    public static void Doubt(TimeSeries series, Source source)
    {
        var present = series.Values.Where(double.IsFinite).Select(Math.Abs);
        var (mean, hours) = (present.Average(), series.StepSeconds / 3600.0);
        var doubt = source.Role switch
        {
            Role.Load when mean / hours > 50 => $"a mean load of {Words.Number(mean / hours)} kW is far above a home's",
            Role.Prices when mean is > 0 and < 1 && series.Values.Length >= 24 =>
                $"prices of about {Words.Number(mean)} {series.Unit} look like prices per kWh",
            Role.Irradiance
                when series.Unit == TimeSeries.WPerM2 && present.Max() is > 0 and < 2 && series.Values.Length >= 24 =>
                "irradiance that stays under 2 W/m2 looks like kW/m2",
            _ => null,
        };
        if (doubt is not null)
        {
            source.Warnings.Add($"{doubt}. If the unit is wrong, use {source.Option("unit")}.");
        }
    }
}
