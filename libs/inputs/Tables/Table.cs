using Twin.Contracts;
using Twin.Inputs.Tables.Files;
using Twin.Kernel;

namespace Twin.Inputs.Tables;

/// <summary>A sheet's named columns, and the rows below them, counted from 0.</summary>
internal sealed class Table
{
    private const int Sample = 300;

    private readonly Sheet _sheet;
    private readonly int[] _rows;
    private readonly int _titleRows;

    /// <param name="titleRows">How many of the sheet's rows stand above the header.</param>
    /// <param name="rows">The sheet's rows that belong to the table.</param>
    public Table(Sheet sheet, int titleRows, IEnumerable<string> names, int[] rows)
    {
        (_sheet, _titleRows, _rows) = (sheet, titleRows, rows);
        Labels = [.. names.Select(name => new Label(name))];
    }

    public Label[] Labels { get; }

    public string[] Names => Array.ConvertAll(Labels, label => label.Text);

    public int Rows => _rows.Length;

    public string Format => _sheet.Format;

    /// <summary>The rows above the header.</summary>
    public IEnumerable<string[]> Title => Enumerable.Range(0, _titleRows).Select(_sheet.Cells);

    /// <summary>
    /// Reads a table of any kind of file, for tables without times. Its header is the first row with one of the
    /// <paramref name="known"/> names, or else the first that is as wide as most.
    /// </summary>
    public static Table Read(InputFile file, params string[] known)
    {
        var words = Array.ConvertAll(known, name => new Label(name).Letters);
        var sheets = FileOpener.Open(file).FindAll(sheet => sheet.Rows > 0);
        static IEnumerable<int> Top(Sheet sheet) =>
            Enumerable.Range(0, Math.Min(sheet.Rows, Sample)).Where(row => sheet.Cell(row, 0) is not ['#', ..]);
        int? Named(Sheet sheet) =>
            sheet.HeaderRow
            ?? Top(sheet)
                .Cast<int?>()
                .FirstOrDefault(row => sheet.Cells(row!.Value).Any(cell => words.Contains(new Label(cell).Letters)));

        var sheet = sheets.Find(sheet => Named(sheet) is not null)
            ?? sheets.FirstOrDefault()
            ?? throw new BadInputException($"{file.ShortName}: it is empty. Export it again.");
        var usual = Top(sheet).CountBy(sheet.Width).DefaultIfEmpty().MaxBy(width => (width.Value, width.Key)).Key;
        var header = Named(sheet) ?? Top(sheet).FirstOrDefault(row => sheet.Width(row) >= usual);
        var table = new Table(
            sheet,
            header,
            sheet.Cells(header),
            [.. Enumerable.Range(header + 1, sheet.Rows - header - 1).Where(row => sheet.Cell(row, 0) is not ['#', ..])]
        );
        table.CheckWidths();
        return table;
    }

    public ReadOnlySpan<char> Cell(int row, int column) => _sheet.Cell(_rows[row], column);

    public int Line(int row) => _sheet.Line(_rows[row]);

    /// <summary>Such as "line 12".</summary>
    public string Place(int row) => _sheet.Place(_rows[row]);

    public BadInputException Refuse(int row, string why) => _sheet.Refuse(_rows[row], why);

    /// <summary>The column with this name, whatever its case and punctuation; -1 if there is none.</summary>
    public int IndexOf(string name) =>
        new Label(name).Letters is var words ? Array.FindIndex(Labels, label => label.Letters == words) : -1;

    public bool Has(string phrases) => Array.Exists(Labels, label => label.Has(phrases));

    public Table Only(IEnumerable<int> rows) => new(_sheet, _titleRows, Names, [.. rows.Select(row => _rows[row])]);

    /// <summary>Rows spread over the whole table, to judge a column by.</summary>
    public IEnumerable<int> SampleRows() =>
        Enumerable.Range(0, Math.Min(Rows, Sample)).Select(index => (int)((long)index * Rows / Math.Min(Rows, Sample)));

    /// <summary>A column's numbers, with NaN where a cell is empty or says that it is missing. Other text is refused with its line.</summary>
    /// <param name="unit">Text that a cell may carry beside its number.</param>
    /// <param name="usualMark">The source's decimal mark, for a column whose every cell is like 1,234.</param>
    public double[] Numbers(int column, string unit = "", char? usualMark = null) =>
        new NumberColumn(this, column, _sheet.Separator, unit).Read(usualMark);

    /// <summary>A cell past the header's end is how an unquoted decimal comma shows between commas.</summary>
    public void CheckWidths()
    {
        for (var row = 0; row < Rows && _sheet.Separator is ',' or ' '; row++)
        {
            if (_sheet.Width(_rows[row]) > Labels.Length)
            {
                throw Refuse(
                    row,
                    $"it has {_sheet.Width(_rows[row])} cells, and the header {Labels.Length}. "
                        + $"If a {(_sheet.Separator == ',' ? "number has a decimal comma" : "cell holds a space")}, save the file with semicolons between the cells."
                );
            }
        }
    }
}
