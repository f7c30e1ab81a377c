using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Judges what kind of cells a column holds.</summary>
internal static class Cells
{
    public static bool IsText(this Table table, int column)
    {
        var filled = table.FilledSample(column);
        var texts = filled.Count(row => !table.NumeralAt(row, column).IsNumber && !IsNumber(table.Cell(row, column)));
        return 2 * texts > filled.Count;
    }

    public static bool IsEmpty(this Table table, int column) =>
        Enumerable.Range(0, table.Rows).All(row => table.IsMissing(row, column));

    public static bool HoldsNumbers(this Table table, int column) => !table.IsEmpty(column) && !table.IsText(column);

    /// <summary>Only digits, as an id or a step's number has.</summary>
    public static bool HoldsDigits(this Table table, int column)
    {
        var filled = table.FilledSample(column);
        return filled.Count > 0
            && filled.TrueForAll(row => !table.Cell(row, column).ContainsAnyExceptInRange('0', '9'));
    }

    public static List<int> FilledSample(this Table table, int column) =>
        [.. table.SampleRows().Where(row => !table.IsMissing(row, column))];

    /// <summary>
    /// Whether a cell is a number with a unit beside it. Only money stands first: C12 and W3 are ids.
    /// </summary>
    public static bool HasUnit(ReadOnlySpan<char> cell)
    {
        if (!Numeral.Looks(Numeral.WithoutUnit(cell, out var unit)) || unit.IsEmpty)
        {
            return false;
        }

        var label = new Label(unit.ToString());
        return cell.StartsWith(unit) ? Units.IsMoney(label) : Units.IsUnit(label);
    }

    /// <summary>Of the columns that describe values, those most likely to be this column's first.</summary>
    public static IEnumerable<int> NearestTo(this IEnumerable<int> columns, int value) =>
        columns.Where(column => column != value).OrderBy(column => (column < value, Math.Abs(column - value)));

    private static bool IsNumber(ReadOnlySpan<char> cell) => Numeral.Looks(cell) || HasUnit(cell);
}
