using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Series;

/// <summary>The column that holds a series' values, or the few that add up to them.</summary>
internal sealed record ValueColumn(int[] Columns, Label Label)
{
    public static ValueColumn Of(Table table, TimeAxis axis, Layout layout, ColumnChoice choice, Source source)
    {
        var others = Enumerable.Range(0, table.Labels.Length).Where(column => !axis.Columns.Contains(column)).ToList();
        var numeric = others.FindAll(column => HoldsNumbers(table, column));
        var named = choice.IsSpent
            ? null
            : choice.Pick(others.ConvertAll(column => table.Labels[column]))?.ConvertAll(index => others[index]);
        choice.CheckUsed();

        // ENTSO-E names the file's one area in the heading of an empty column.
        named =
            named?.TrueForAll(column => table.Labels[column].Has("bzn")) == true && !named.Exists(numeric.Contains)
                ? null
                : named;
        var among = named?.FindAll(numeric.Contains)
            ?? numeric.FindAll(column =>
                !table.Labels[column].Has(Vocabulary.Identity) && !(column == 0 && table.Labels[0].IsEmpty)
            );
        among = among.Count > 0 || named is not null ? among : numeric;
        if (among.Count == 0)
        {
            throw NoNumbers(table, named ?? others, source);
        }

        foreach (var names in layout.Columns)
        {
            var columns = Array.ConvertAll(names, name =>
                among.FirstOrDefault(column => table.Labels[column].Text.Split(" (")[0] == name, -1)
            );
            if (!columns.Contains(-1))
            {
                return new(columns, table.Labels[columns[0]]);
            }
        }

        int Score(int column) =>
            Vocabulary.Fit(table.Labels[column], source.Role) + Units.Fit(table.Labels[column], source.Role);
        var least = Math.Min(0, among.Max(Score));
        var best =
            Vocabulary.Best(among, Score) is { } top && (among.Count == 1 || Score(top) > 0)
                ? top
                : throw choice.Ask(
                    $"columns that could hold the {source.RoleName}",
                    among.Where(column => Score(column) >= least).Select(column => table.Labels[column].Text)
                );
        var rivals = among.FindAll(column => column != best && Score(column) > 2 && layout.Format == table.Format);
        if (named is null && (rivals.Count > 0 || Vocabulary.Fit(table.Labels[best], source.Role) < 0))
        {
            var doubt =
                rivals.Count == 0
                    ? "though its name suggests something else"
                    : $"and not {Words.Choices(rivals.Select(column => table.Labels[column].Text))}. To read another, use {source.Option("column")}";
            source.Warnings.Add(
                $"column {Words.Quote(table.Labels[best].Text)} was read as the {source.RoleName}, {doubt}."
            );
        }

        return new([best], table.Labels[best]);
    }

    /// <summary>Whether a cell is a number with a unit beside it.</summary>
    public static bool HasUnit(ReadOnlySpan<char> cell) =>
        Numeral.Looks(Numeral.WithoutUnit(cell, out var unit)) && !unit.IsEmpty && Units.IsUnit(new(unit.ToString()));

    /// <summary>The unit that the column's cells carry, if they do.</summary>
    public string UnitInCells(Table table)
    {
        var row = Enumerable
            .Range(0, table.Rows)
            .FirstOrDefault(row => !Numeral.IsMissing(table.Cell(row, Columns[0])));
        Numeral.WithoutUnit(table.Cell(row, Columns[0]), out var unit);
        return HasUnit(table.Cell(row, Columns[0])) ? unit.ToString() : "";
    }

    public double[] Read(Table table, Layout layout)
    {
        var values = table.Numbers(Columns[0], UnitInCells(table), layout.DecimalMark);
        foreach (var column in Columns.Skip(1))
        {
            values = [.. values.Zip(table.Numbers(column), (sum, value) => Math.Round(sum + value, 9))];
        }

        // Meter exports write a zero beside the flag that says there was no reading.
        var quality = Array.FindIndex(table.Labels, label => label.Has(Vocabulary.Quality));
        for (var row = 0; row < values.Length; row++)
        {
            var flagged =
                values[row] == 0
                && quality >= 0
                && new Label(table.Cell(row, quality).ToString()).Has("missing|mangl*|puuttu*|saknas");
            values[row] = flagged || values[row] >= layout.MissingFrom ? double.NaN : values[row];
        }

        return values;
    }

    private static bool HoldsNumbers(Table table, int column) =>
        Enumerable.Range(0, table.Rows).Any(row => !Numeral.IsMissing(table.Cell(row, column)))
        && !SeriesPicker.IsText(table, column);

    private static BadInputException NoNumbers(Table table, List<int> columns, Source source)
    {
        var filled =
            columns.Count == 1
                ? Enumerable
                    .Range(0, table.Rows)
                    .FirstOrDefault(
                        row =>
                            !Numeral.IsMissing(table.Cell(row, columns[0]))
                            && !Numeral.Looks(table.Cell(row, columns[0])),
                        -1
                    )
                : -1;
        return filled >= 0
            ? table.Refuse(
                filled,
                $"{Words.Quote(table.Cell(filled, columns[0]))} in column {Words.Quote(table.Labels[columns[0]].Text)} is not a number. Correct the column."
            )
            : source.Refuse(
                columns.Count == 0
                    ? "it has times but no column of values. Add one, with its unit in the header."
                    : $"there are no numbers under {Words.Choices(columns.Select(column => table.Labels[column].Text))}. Export it again, with values."
            );
    }
}
