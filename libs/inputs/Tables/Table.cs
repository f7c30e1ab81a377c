using System.Collections.Concurrent;
using Twin.Contracts;
using Twin.Inputs.Tables.Files;
using Twin.Kernel;

namespace Twin.Inputs.Tables;

/// <summary>A sheet's named columns, and all or some of the rows below them, counted from 0.</summary>
internal sealed class Table
{
    private const int Sample = 300;

    private readonly ArraySegment<int> _rows;
    private readonly Shared _shared;

    /// <param name="titleRows">How many of the sheet's rows stand above the header.</param>
    /// <param name="rows">The sheet's rows that belong to the table.</param>
    public Table(Sheet sheet, int titleRows, IEnumerable<string> names, ArraySegment<int> rows)
    {
        Sheet = sheet;
        Labels = [.. names.Select(name => new Label(name))];
        _rows = rows;
        _shared = new(new(sheet, titleRows), new(() => NumberColumn.MarkOf(this)));
    }

    private Table(Table whole, int[] sheetRows)
    {
        Sheet = whole.Sheet;
        Labels = whole.Labels;
        _rows = sheetRows;
        _shared = whole._shared;
    }

    public Sheet Sheet { get; }

    public Label[] Labels { get; }

    public string[] Names => Array.ConvertAll(Labels, label => label.Text);

    public IEnumerable<int> Columns => Enumerable.Range(0, Labels.Length);

    public int Rows => _rows.Count;

    public string Format => Sheet.Format;

    public Title Title => _shared.Title;

    /// <summary>The one that the whole table's cells show, if any.</summary>
    public char? DecimalMark => _shared.DecimalMark.Value;

    /// <summary>
    /// Reads a table of any kind of file, for tables without times. Its header is the first row with one of the
    /// <paramref name="known"/> names, or else the first that is as wide as most.
    /// </summary>
    public static Table Read(InputFile file, params string[] known)
    {
        var words = Array.ConvertAll(known, name => new Label(name).Letters);
        var sheets = FileOpener.Open(file).FindAll(sheet => sheet.Rows > 0);
        static IEnumerable<int> Uncommented(Sheet sheet, int from, int until) =>
            Enumerable.Range(from, until - from).Where(row => sheet.Cell(row, 0) is not ['#', ..]);
        static IEnumerable<int> Top(Sheet sheet) => Uncommented(sheet, 0, Math.Min(sheet.Rows, Sample));
        bool IsKnown(string name) => words.Contains(new Label(name).Letters);
        int? Named(Sheet sheet) =>
            sheet.HeaderRow ?? Top(sheet).Where(row => sheet.Cells(row).Any(IsKnown)).Cast<int?>().FirstOrDefault();

        var sheet = sheets.Find(sheet => Named(sheet) is not null)
            ?? sheets.FirstOrDefault()
            ?? throw new BadInputException($"{file.ShortName}: it is empty. Export it again.");
        sheet.CheckRecords(sheet.Rows, 0, 0);
        var usual = Top(sheet).CountBy(sheet.Width).DefaultIfEmpty().MaxBy(width => (width.Value, width.Key)).Key;
        var header = Named(sheet) ?? Top(sheet).FirstOrDefault(row => sheet.Width(row) >= usual);
        var table = new Table(sheet, header, sheet.Cells(header), Uncommented(sheet, header + 1, sheet.Rows).ToArray());
        table.CheckWidths();
        return table;
    }

    /// <summary>The table of all rows below a header.</summary>
    public static Table Below(Sheet sheet, int header, IEnumerable<string> names) =>
        new(sheet, header, names, Enumerable.Range(header + 1, sheet.Rows - header - 1).ToArray());

    public int SheetRow(int row) => _rows[row];

    public ReadOnlySpan<char> Cell(int row, int column) => Sheet.Cell(_rows[row], column);

    /// <summary>Cells with one code have one text.</summary>
    public int Code(int row, int column) => Sheet.Code(_rows[row], column);

    public Label LabelAt(int row, int column) => Sheet.Parsed.Labels[Code(row, column)];

    public Numeral NumeralAt(int row, int column) => Sheet.Parsed.Numerals[Code(row, column)];

    public Stamp? StampAt(int row, int column) => Sheet.Parsed.Stamps[Code(row, column)];

    /// <summary>For a cell with only a time of day.</summary>
    public Stamp? ClockAt(int row, int column) => Sheet.Parsed.Clocks[Code(row, column)];

    public bool IsMissing(int row, int column) => Numeral.IsMissing(Cell(row, column));

    public int Line(int row) => Sheet.Line(_rows[row]);

    /// <summary>Such as "line 12".</summary>
    public string Place(int row) => Sheet.Place(_rows[row]);

    public BadInputException Refuse(int row, string why) => Sheet.Refuse(_rows[row], why);

    /// <summary>The column with this name, whatever its case and punctuation; -1 if there is none.</summary>
    public int IndexOf(string name)
    {
        var letters = new Label(name).Letters;
        return Array.FindIndex(Labels, label => label.Letters == letters);
    }

    public bool Has(string phrases) => Named(phrases).Length > 0;

    /// <summary>The columns whose names hold one of some phrases, as <see cref="Label.Has"/> takes them.</summary>
    public int[] Named(string phrases) =>
        _shared.Named.GetOrAdd(phrases, _ => [.. Columns.Where(column => Labels[column].Has(phrases))]);

    public Table Only(IEnumerable<int> rows) => new(this, [.. rows.Select(row => _rows[row])]);

    /// <summary>A table for each group, with its rows in their order.</summary>
    /// <param name="groupOfRow">From 0 up, with none left out.</param>
    public Table[] Split(int[] groupOfRow, int groups)
    {
        var sizes = new int[groups];
        foreach (var group in groupOfRow)
        {
            sizes[group]++;
        }

        var rows = Array.ConvertAll(sizes, size => new int[size]);
        for (var row = groupOfRow.Length - 1; row >= 0; row--)
        {
            var group = groupOfRow[row];
            rows[group][--sizes[group]] = _rows[row];
        }

        return Array.ConvertAll(rows, sheetRows => new Table(this, sheetRows));
    }

    /// <summary>
    /// Rows spread over the whole table, to judge a column by. Even strides could keep to one hour or meter.
    /// </summary>
    public IEnumerable<int> SampleRows()
    {
        var count = Math.Min(Rows, Sample);
        return Enumerable
            .Range(0, count)
            .Select(index => (int)((long)index * Rows / count) + (index * index % (Rows / count)));
    }

    /// <summary>
    /// A column's numbers, with NaN where a cell is empty or says that it is missing. Other text is refused with its
    /// line.
    /// </summary>
    /// <param name="unit">Text that a cell may carry beside its number.</param>
    /// <param name="usualMark">The source's decimal mark, for a column whose every cell is like 1,234.</param>
    public double[] Numbers(int column, string unit = "", char? usualMark = null) =>
        new NumberColumn(this, column, unit, usualMark).Read();

    /// <summary>A cell past the header's end is how an unquoted decimal comma shows between commas.</summary>
    public void CheckWidths()
    {
        for (var row = 0; row < Rows && Sheet.Separator is ',' or ' '; row++)
        {
            if (Sheet.Width(_rows[row]) > Labels.Length)
            {
                var cause = Sheet.Separator == ',' ? "number has a decimal comma" : "cell holds a space";
                throw Refuse(
                    row,
                    $"it has {Sheet.Width(_rows[row])} cells, and the header {Labels.Length}. "
                        + $"If a {cause}, save the file with semicolons between the cells."
                );
            }
        }
    }

    /// <summary>What a table's parts have in common, worked out once for all of a file's meters.</summary>
    private sealed record Shared(Title Title, Lazy<char?> DecimalMark)
    {
        public ConcurrentDictionary<string, int[]> Named { get; } = [];
    }
}
