using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Refuses values that nothing real gives, which is how a wrong unit or a code for "missing" shows.</summary>
internal static class Plausibility
{
    /// <summary>No market has kept such a mean, in euros for a MWh.</summary>
    private const double HighestMeanEur = 3000;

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
        var range = RangeOf(unit, isCounter, source);
        var index = readings.FindIndex(reading => reading.Value < range.Least || reading.Value > range.Most);
        if (index < 0)
        {
            return;
        }

        var reading = readings[index];
        var cell = Words.Quote(table.Cell(reading.Row, column.Columns[0]));
        throw table.Refuse(
            reading.Row,
            source.Role == Role.Load && reading.Value < 0
                ? $"the load is negative ({cell}), as on a meter that nets PV against it. "
                    + "Give the home's own consumption; Twin adds the PV."
                : $"{cell} comes to a value outside {Words.Number(range.Least)} to {Words.Number(range.Most)} "
                    + $"{range.Unit}. Empty the cell if it stands for a missing value, "
                    + $"or give the right unit with {source.Option("unit")}."
        );
    }

    /// <summary>Possible, but more likely a wrong unit.</summary>
    public static void Doubt(TimeSeries series, Source source)
    {
        var present = series.Values.Where(double.IsFinite).Select(Math.Abs);
        var mean = present.Average();
        var meanKw = mean / (series.StepSeconds / 3600.0);
        var isLong = series.Values.Length >= 24;
        var doubt = source.Role switch
        {
            Role.Load when meanKw > 50 => $"a mean load of {Words.Number(meanKw)} kW is far above a home's",
            Role.Prices when mean is > 0 and < 1 && isLong =>
                $"prices of about {Words.Number(mean)} {series.Unit} look like prices per kWh",
            Role.Prices when mean > HighestMeanEur * RoughlyPerEuro(series.Unit[..3]) =>
                $"prices of about {Words.Number(mean)} {series.Unit} look a thousand times too high, "
                    + "as prices per MWh do when they are read per kWh",
            Role.Irradiance when series.Unit == TimeSeries.WPerM2 && present.Max() is > 0 and < 2 && isLong =>
                "irradiance that stays under 2 W/m2 looks like kW/m2",
            _ => null,
        };
        if (doubt is not null)
        {
            source.Warnings.Add($"{doubt}. If the unit is wrong, use {source.Option("unit")}.");
        }
    }

    /// <summary>Only the order of magnitude matters.</summary>
    private static double RoughlyPerEuro(string currency) =>
        currency switch
        {
            "SEK" or "NOK" or "DKK" or "PLN" or "RON" => 8,
            "CZK" or "UAH" => 30,
            "HUF" or "ISK" => 300,
            _ => 1,
        };

    private static (double Least, double Most, string Unit) RangeOf(Unit unit, bool isCounter, Source source) =>
        unit.Quantity switch
        {
            // A unit that the user gave is followed, with a warning where the prices then look wrong.
            Quantity.Price when unit.Currency == "EUR" && (source.File.Unit is null || unit.Factor == 1) => (
                -1e5,
                1e5,
                "EUR/MWh"
            ),
            Quantity.Price => (-1e8, 1e8, $"{unit.Currency}/MWh"),
            Quantity.Irradiance => (-50, 2500, "W/m2"),
            Quantity.Irradiation => (-50, 20_000, "Wh/m2"),
            Quantity.Temperature => (-90, 70, "°C"),
            _ => (source.Role == Role.Load ? 0 : -10, isCounter ? 1e12 : 1e5, unit.IsAmount ? "kWh" : "kW"),
        };
}
