using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Series;

/// <summary>
/// Looks for a column's unit: in the unit option, its cells, a column of units, its name, the name that picked its
/// rows, its source's habits and the title.
/// </summary>
internal sealed class UnitFinder(Table table, ValueColumn value, Source source)
{
    private readonly Label _option = new(source.File.Unit ?? "");

    public static BadInputException Ask(Label column, Source source) =>
        source.Refuse(
            $"it does not give the whole unit of column {Words.Quote(column.Text)}. "
                + $"Put it in the header, or give it with {source.Option("unit")}: {Choices(source.Role)}."
        );

    /// <summary>Null where nothing says.</summary>
    public Unit? Find(double[] values, Layout layout, Label picked)
    {
        List<Label> own =
        [
            new(value.UnitInCells(table)),
            .. UnitColumns(values),
            value.Label,
            layout.IsStates ? new("") : picked,
            new(layout.UnitOf(value.Label) ?? ""),
        ];
        var title = InTitle();
        if (source.Role == Role.Prices)
        {
            return Price([.. own, .. title]);
        }

        if (Units.Parse(_option, source.Role) is not null || !(_option.IsEmpty || _option.Has("counter|per step|kwp")))
        {
            return Given();
        }

        var isLoadForSun = source.Role == Role.Irradiance && value.Label.Has(Vocabulary.Load);
        if (Units.Fit(value.Label, source.Role) < 0 || isLoadForSun)
        {
            throw OtherQuantity();
        }

        // In a title's running text, a bare C or K is no temperature.
        Unit? In(Label label, Role role) => Units.IsMoney(label) ? null : Units.Parse(label, role);
        return own.Select(label => In(label, source.Role))
            .Concat(title.Select(label => In(label, label.Letters.Length == 1 ? source.Role : Role.Load)))
            .FirstOrDefault(unit => unit is not null && Units.Suits(unit, source.Role))
            ?? Usual(layout);
    }

    private static string Choices(Role role) =>
        role switch
        {
            Role.Prices => "EUR/MWh, EUR/kWh, ct/kWh, öre/kWh, SEK/MWh, NOK/kWh or the like",
            Role.Load => "kWh, Wh or MWh for energy in each step, or kW, W or MW for mean power",
            Role.Irradiance =>
                "W/m2, kW/m2, Wh/m2 or J/cm2, or for PV output a unit and the peak power, as in 'W, 5 kWp'",
            _ => "C, F or K",
        };

    /// <summary>The column's own unit first, then any fact called a unit, then whole lines.</summary>
    private List<Label> InTitle()
    {
        var title = table.Title;
        var ofColumn = title.Facts(name => name.Has(Vocabulary.Unit) && name.HasWordsOf(value.Label));
        var ofFile = title.Facts(name => name.Has(Vocabulary.Unit) && name.Without(Vocabulary.Unit).IsEmpty);
        var lines = title.Labels.Where(
            (line, row) =>
                (table.Format != "json" || new Label(title.Rows[row][0]).Has(Vocabulary.Unit))
                && !line.Has("contract*|contratad*|subscribed|souscrite|fuse|capacity")
        );
        var facts = ofColumn.Concat(ofFile).Select(text => new Label(text));
        return [.. facts.Where(Units.IsUnit), .. lines];
    }

    private Unit? Usual(Layout layout) =>
        source.Role switch
        {
            Role.Irradiance when value.Label.Has(Vocabulary.Irradiance) => new(Quantity.Irradiance, 1),
            Role.Temperature when value.Label.Has(Vocabulary.Temperature) || layout.IsStates => new(
                Quantity.Temperature,
                1
            ),
            _ => null,
        };

    private Unit Given()
    {
        var given = Units.Parse(_option, source.Role);
        if (given is null || !Units.Suits(given, source.Role))
        {
            throw Unknown();
        }

        if (Units.Parse(value.Label, source.Role) is { } own && own != given)
        {
            NoteOverruled();
        }

        return given;
    }

    private void NoteOverruled() =>
        source.Warnings.Add(
            $"column {Words.Quote(value.Label.Text)} was read in {Words.Quote(_option.Text)}, as asked, "
                + "though its name has another unit."
        );

    private Unit? Price(List<Label> stated)
    {
        if (!_option.IsEmpty && !Units.IsMoney(_option) && Units.KwhIn(_option) is null)
        {
            throw Unknown();
        }

        if (_option.IsEmpty && Units.Fit(value.Label, Role.Prices) < 0)
        {
            throw OtherQuantity();
        }

        // The currency and the energy may come from different places, as when only the currency has a column.
        List<Label> labels = [_option, .. stated];
        var money = labels.Find(Units.IsMoney);
        var perKwh = labels.Select(Units.KwhIn).FirstOrDefault(kwh => kwh is not null);
        if (money is null || perKwh is null || Units.CurrenciesIn(money).Count > 1)
        {
            return null;
        }

        if (Units.KwhIn(value.Label) is { } ownKwh && ownKwh != perKwh && !_option.IsEmpty)
        {
            NoteOverruled();
        }

        var currency = Units.CurrenciesIn(money).FirstOrDefault() ?? Units.Implied(money) ?? Crown(money);
        var isInHundredths =
            Units.IsHundredths(money)
            || (Units.KwhIn(money) is null && money != _option && Units.IsHundredths(value.Label));
        var factor = 1000 / perKwh.Value / (isInHundredths ? 100 : 1);
        return currency is null ? null : new(Quantity.Price, factor, Currency: currency);
    }

    private string? Crown(Label money)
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

    private IEnumerable<Label> UnitColumns(double[] values)
    {
        foreach (var column in table.Named(Vocabulary.Unit).Where(table.IsText).NearestTo(value.Columns[0]))
        {
            var first = -1;
            for (var row = 0; row < table.Rows; row++)
            {
                if (double.IsNaN(values[row]) || table.IsMissing(row, column))
                {
                    continue;
                }

                first = first < 0 ? row : first;
                if (!table.Cell(row, column).Equals(table.Cell(first, column), StringComparison.OrdinalIgnoreCase))
                {
                    throw table.Refuse(
                        row,
                        $"the unit changes from {Words.Quote(table.Cell(first, column))} "
                            + $"to {Words.Quote(table.Cell(row, column))}. Keep the rows of one unit."
                    );
                }
            }

            if (first >= 0)
            {
                yield return table.LabelAt(first, column);
            }
        }
    }

    private BadInputException Unknown() =>
        source.Refuse(
            $"{source.Option("unit")} is {Words.Quote(_option.Text)}, which is not a unit of {source.RoleName}. "
                + $"Use {Choices(source.Role)}."
        );

    private BadInputException OtherQuantity() =>
        source.Refuse(
            $"column {Words.Quote(value.Label.Text)} does not hold {source.RoleName}. "
                + $"Check that this is the right file, or give the unit with {source.Option("unit")}: "
                + $"{Choices(source.Role)}."
        );
}
