using Twin.Inputs.Series.Sources;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Reads prices, load, irradiance or temperature from any table with a time and a value.</summary>
internal static class SeriesReader
{
    private const string CounterWords =
        "counter|cumulative|cumulated|accumulated|kumul*|meter reading|*stallning|*stand|lukema|register";

    public static TimeSeries Read(Source source)
    {
        // An option that the file turns out not to need is still checked.
        _ = source.Zone;
        var choice = new ColumnChoice(source);
        var whole = TableFinder.Find(source, choice);
        var axis = TimeAxis.Of(whole, source);
        var (table, stamps, picked) = SeriesPicker.Pick(whole, axis, choice, source);
        var layout = Layouts.Of(table, source);
        var column = ValueColumn.Of(table, axis, layout, choice, source);
        var values = column.Read(table, layout);
        var unit = UnitFinder.Find(table, column, values, layout, source);
        var readings = EvenSteps.Sorted(
            axis.Read(table, stamps, values, layout, source),
            table,
            source,
            layout.IsStates
        );
        if (!readings.Exists(reading => !double.IsNaN(reading.Value)))
        {
            throw source.Refuse(
                $"every value under {Words.Quote(column.Label.Text)} is missing. Export it again, with values."
            );
        }

        if (
            unit is null
            && layout.IsStates
            && source.Role is Role.Load or Role.Irradiance
            && !new Label(picked).Has("power")
            && Counter.Looks(readings, lowToo: true)
        )
        {
            source.Warnings.Add(
                $"it gives no unit for its counter, which was read in kWh. If that is wrong, use {source.Option("unit")}."
            );
            unit = new(Quantity.Energy, 1);
        }

        var steps = Lay(
            readings,
            unit ?? throw UnitFinder.Ask(column.Label, source),
            table,
            column,
            layout,
            axis,
            source
        );
        var series = InBaseUnit(steps, unit, layout.Format, source) with
        {
            Column =
                $"{string.Join(" + ", column.Columns.Select(index => table.Labels[index].Text))}{(picked.Length > 0 ? $" ({picked})" : "")}",
            PeakKw =
                source.Role == Role.Irradiance && unit.Quantity is Quantity.Energy or Quantity.Power
                    ? Units.PeakKwIn(source.File.Unit ?? "")
                        ?? layout.PeakKw
                        ?? Units.PeakKwIn($"{column.Label}\n{Layouts.TitleOf(table)}")
                    : null,
        };
        if (source.Role == Role.Prices && new Label(picked).Has("sequence 2|sequence 3"))
        {
            series = series with { IsOtherAuction = true };
            source.Warnings.Add("its prices are not of auction sequence 1, and so not the day-ahead price.");
        }

        Plausibility.Doubt(series, source);
        return series;
    }

    private static Steps Lay(
        List<Sample> readings,
        Unit unit,
        Table table,
        ValueColumn column,
        Layout layout,
        TimeAxis axis,
        Source source
    )
    {
        if (unit is not { Factor: 1, Zero: 0 })
        {
            // Rounding takes away what the multiplication leaves in the last bits, so that 741 Wh is exactly 0.741 kWh.
            readings = readings.ConvertAll(reading =>
                reading with
                {
                    Value = Math.Round((reading.Value - unit.Zero) * unit.Factor, 9),
                }
            );
        }

        var option = new Label(source.File.Unit ?? "");
        var isCounter =
            unit.Quantity == Quantity.Energy
            && !option.Has("per step")
            && (
                option.Has("counter")
                || layout.IsStates
                || column.Label.Has(CounterWords)
                || Counter.Looks(readings, lowToo: layout.Format != Layouts.Plain)
            );
        Plausibility.Check(readings, unit, isCounter, table, column, source);
        var stampIsEnd = axis.StampIsEnd || layout.StampIsEnd(column.Label);
        if (isCounter)
        {
            source.Warnings.AddRange(
                layout.IsStates || option.Has("counter")
                    ? []
                    :
                    [
                        $"its values were read as a cumulative counter. If each is one step's energy, add 'per step' to the unit with {source.Option("unit")}.",
                    ]
            );
            return Counter.Lay(readings, source);
        }

        if (!layout.IsStates && !EvenSteps.AreUneven(readings))
        {
            return EvenSteps.Lay(readings, unit.IsAmount, stampIsEnd, table, source);
        }

        return unit.IsAmount || (source.Role == Role.Prices && !layout.IsStates)
            ? throw source.Refuse(
                "its times are not evenly spaced by whole minutes, so it is unclear what span each value is for. Export it by the hour or the quarter-hour."
            )
            : States.Lay(readings, source);
    }

    private static TimeSeries InBaseUnit(Steps steps, Unit unit, string format, Source source)
    {
        var (first, last) = (
            Array.FindIndex(steps.Values, double.IsFinite),
            Array.FindLastIndex(steps.Values, double.IsFinite)
        );
        if (first < 0)
        {
            throw source.Refuse(
                $"its readings cover no whole step of {Words.Length(steps.Seconds)}. Export a longer period."
            );
        }

        if (steps.Values.Length - (last + 1 - first) is > 0 and var cut)
        {
            var span = Words.Span(
                steps.Start + ((long)first * steps.Seconds),
                steps.Start + ((last + 1L) * steps.Seconds)
            );
            source.Warnings.Add(
                $"it has no value for {Words.Count(cut, "step")} at its start or end, so it covers only {span}."
            );
        }

        var (values, hours) = (steps.Values[first..(last + 1)], steps.Seconds / 3600.0);
        return new(
            format,
            steps.Start + ((long)first * steps.Seconds),
            steps.Seconds,
            unit.Quantity switch
            {
                Quantity.Power => Array.ConvertAll(values, kw => kw * hours),
                Quantity.Irradiation => Array.ConvertAll(values, wh => wh / hours),
                _ => values,
            },
            unit.Quantity switch
            {
                Quantity.Price => $"{unit.Currency}/MWh",
                Quantity.Energy or Quantity.Power => TimeSeries.Kwh,
                Quantity.Temperature => TimeSeries.Celsius,
                _ => TimeSeries.WPerM2,
            }
        );
    }
}
