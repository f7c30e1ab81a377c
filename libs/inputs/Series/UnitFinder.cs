using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Series;

/// <summary>Looks for a column's unit: in the unit option, its cells, a column of units, its name, its source's habits and the title.</summary>
internal static class UnitFinder
{
    /// <summary>Null where nothing says.</summary>
    public static Unit? Find(Table table, ValueColumn value, double[] values, Layout layout, Source source)
    {
        var option = new Label(source.File.Unit ?? "");
        var title = table
            .Title.Where(row => table.Format != "json" || new Label(row[0]).Has(Vocabulary.Unit))
            .Select(row => new Label(string.Join(' ', row)))
            .ToList();
        List<Label> stated =
        [
            new(value.UnitInCells(table)),
            .. UnitColumns(table, values),
            value.Label,
            new(layout.UnitOf(value.Label) ?? ""),
            .. title,
        ];
        if (source.Role == Role.Prices)
        {
            return Price(option, stated, value.Label, source);
        }

        if (Units.Parse(option, source.Role) is not null || !(option.IsEmpty || option.Has("counter|per step|kwp")))
        {
            var given =
                Units.Parse(option, source.Role) is { } unit && Units.Suits(unit, source.Role)
                    ? unit
                    : throw Unknown(option, source);
            if (Units.Parse(value.Label, source.Role) is { } own && own != given)
            {
                source.Warnings.Add(
                    $"column {Words.Quote(value.Label.Text)} was read in {Words.Quote(option.Text)}, as asked, though its name has another unit."
                );
            }

            return given;
        }

        if (
            Units.Fit(value.Label, source.Role) < 0
            || (source.Role == Role.Irradiance && value.Label.Has(Vocabulary.Load))
        )
        {
            throw OtherQuantity(value.Label, source);
        }

        return stated
            .Select(label =>
                Units.IsMoney(label) ? null : Units.Parse(label, title.Contains(label) ? Role.Load : source.Role)
            )
            .FirstOrDefault(unit => unit is not null && Units.Suits(unit, source.Role))
            ?? (
                source.Role == Role.Irradiance && value.Label.Has(Vocabulary.Irradiance) ? new(Quantity.Irradiance, 1)
                : source.Role == Role.Temperature && (value.Label.Has(Vocabulary.Temperature) || layout.IsStates)
                    ? new(Quantity.Temperature, 1)
                : null
            );
    }

    public static BadInputException Ask(Label column, Source source) =>
        source.Refuse(
            $"it does not give the whole unit of column {Words.Quote(column.Text)}. "
                + $"Put it in the header, or give it with {source.Option("unit")}: {Choices(source.Role)}."
        );

    private static Unit? Price(Label option, List<Label> stated, Label column, Source source)
    {
        if (!option.IsEmpty && !Units.IsMoney(option) && Units.KwhIn(option) is null)
        {
            throw Unknown(option, source);
        }

        if (option.IsEmpty && Units.Fit(column, Role.Prices) < 0)
        {
            throw OtherQuantity(column, source);
        }

        // The currency and the energy may come from different places, as when only the currency has a column.
        List<Label> labels = [option, .. stated];
        if (
            labels.Find(Units.IsMoney) is not { } money
            || Units.CurrenciesIn(money).Count > 1
            || labels.Select(Units.KwhIn).FirstOrDefault(kwh => kwh is not null) is not { } per
        )
        {
            return null;
        }

        var currency = Units.CurrenciesIn(money).FirstOrDefault() ?? Units.Implied(money) ?? Crown(money, source);
        var hundredths =
            Units.IsHundredths(money) || (Units.KwhIn(money) is null && money != option && Units.IsHundredths(column));
        return currency is null ? null : new(Quantity.Price, 1000 / per / (hundredths ? 100 : 1), Currency: currency);
    }

    private static string? Crown(Label money, Source source)
    {
        var currency = source.Zone.Id switch
        {
            "Europe/Stockholm" when !money.Text.Contains('ø', StringComparison.OrdinalIgnoreCase) => "SEK",
            "Europe/Oslo" => "NOK",
            "Europe/Copenhagen" => "DKK",
            _ => null,
        };
        source.Warnings.Add(
            $"{Words.Quote(money.Text)} does not say which country's crowns; {currency} was taken from the time zone. "
                + $"If that is wrong, use {source.Option("unit")}."
        );
        return currency;
    }

    private static IEnumerable<Label> UnitColumns(Table table, double[] values)
    {
        foreach (
            var column in Enumerable
                .Range(0, table.Labels.Length)
                .Where(column => table.Labels[column].Has(Vocabulary.Unit) && SeriesPicker.IsText(table, column))
        )
        {
            var rows = Enumerable
                .Range(0, table.Rows)
                .Where(row => !double.IsNaN(values[row]) && !table.Cell(row, column).IsEmpty)
                .ToList();
            var odd = rows.FindIndex(row =>
                !table.Cell(row, column).Equals(table.Cell(rows[0], column), StringComparison.OrdinalIgnoreCase)
            );
            yield return odd < 0
                ? new(rows.Count == 0 ? "" : table.Cell(rows[0], column).ToString())
                : throw table.Refuse(
                    rows[odd],
                    $"the unit changes from {Words.Quote(table.Cell(rows[0], column))} to {Words.Quote(table.Cell(rows[odd], column))}. Keep the rows of one unit."
                );
        }
    }

    private static BadInputException Unknown(Label option, Source source) =>
        source.Refuse(
            $"{source.Option("unit")} is {Words.Quote(option.Text)}, which is not a unit of {source.RoleName}. Use {Choices(source.Role)}."
        );

    private static BadInputException OtherQuantity(Label column, Source source) =>
        source.Refuse(
            $"column {Words.Quote(column.Text)} does not hold {source.RoleName}. "
                + $"Check that this is the right file, or give the unit with {source.Option("unit")}: {Choices(source.Role)}."
        );

    private static string Choices(Role role) =>
        role switch
        {
            Role.Prices => "EUR/MWh, EUR/kWh, ct/kWh, öre/kWh, SEK/MWh, NOK/kWh or the like",
            Role.Load => "kWh, Wh or MWh for energy in each step, or kW, W or MW for mean power",
            Role.Irradiance =>
                "W/m2, kW/m2, Wh/m2 or J/cm2, or for PV output a unit and the peak power, as in 'W, 5 kWp'",
            _ => "C, F or K",
        };
}
