using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>The column that holds a series' values, or the few that add up to them.</summary>
internal sealed record ValueColumn(int[] Columns, Label Label)
{
    private const string Invalid =
        "invalid*|not valid|error*|bad|faulty|fault|failed|rejected|ungultig|gestort|fehlerhaft|ongeldig|afgekeurd"
        + "|non valid*|no valid*|erreur|ogiltig*|ugyldig*|virhe*|niepoprawn*";

    private const string Missing =
        "missing|no data|not available|unavailable|mangl*|puuttu*|saknas|fehl*|ontbre*|geen gegevens|manquant*"
        + "|mancante|falta*|brak";

    /// <summary>The unit that the column's cells carry, if they do.</summary>
    public string UnitInCells(Table table)
    {
        var row = Enumerable.Range(0, table.Rows).FirstOrDefault(row => !table.IsMissing(row, Columns[0]));
        Numeral.WithoutUnit(table.Cell(row, Columns[0]), out var unit);
        return Cells.HasUnit(table.Cell(row, Columns[0])) ? unit.ToString() : "";
    }

    public double[] Read(Table table, Layout layout, Source source)
    {
        var unit = UnitInCells(table);
        var values = table.Numbers(Columns[0], unit, layout.DecimalMark);
        foreach (var column in Columns.Skip(1))
        {
            values = Registers.Sum(values, table.Numbers(column, unit, layout.DecimalMark));
        }

        for (var row = 0; row < values.Length; row++)
        {
            values[row] = values[row] >= layout.MissingFrom ? double.NaN : values[row];
        }

        var flags = table.Named(Vocabulary.Quality).Except(Columns).NearestTo(Columns[0]).FirstOrDefault(-1);
        if (flags >= 0)
        {
            DropFlagged(values, table, flags, source);
        }

        return values;
    }

    /// <summary>
    /// Whether a flag voids a value. Exports write a zero beside the flag that says there was no reading.
    /// </summary>
    private static bool Voids(Label column, Label flag, bool isZero) =>
        flag.Has(Invalid)
        || (isZero && flag.Has(Missing))
        || (column.Has("valid") && flag.Is("0|false|no|n"))
        || (column.Has("invalid*") && flag.Is("1|true|yes|y"));

    private static void DropFlagged(double[] values, Table table, int flags, Source source)
    {
        var verdicts = new Dictionary<(int Code, bool IsZero), bool>();
        var dropped = new List<int>();
        for (var row = 0; row < values.Length; row++)
        {
            var key = (Code: table.Code(row, flags), IsZero: values[row] == 0);
            if (!verdicts.TryGetValue(key, out var isVoid))
            {
                isVoid = verdicts[key] = Voids(table.Labels[flags], table.LabelAt(row, flags), key.IsZero);
            }

            if (isVoid && !double.IsNaN(values[row]))
            {
                values[row] = double.NaN;
                dropped.Add(row);
            }
        }

        if (dropped.Count > 0)
        {
            source.Warnings.Add(
                $"{Words.Count(dropped.Count, "value")} flagged as at {table.Place(dropped[0])} "
                    + $"({Words.Quote(table.Cell(dropped[0], flags))}) counted as missing."
            );
        }
    }
}
