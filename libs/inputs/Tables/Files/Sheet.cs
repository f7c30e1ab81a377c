using System.Globalization;
using Twin.Kernel;

namespace Twin.Inputs.Tables.Files;

/// <summary>
/// Rows of trimmed text cells, whatever kind of file they came from, with no empty row and no empty cell at a row's
/// end. A cell is only the code of its text, so a long export takes a fraction of its size in memory.
/// </summary>
internal sealed class Sheet
{
    private const long MostLetters = 512 << 20;

    private readonly string _rowNoun;
    private readonly CompactList _codes = new();
    private readonly CompactList _rowStarts = new();
    private readonly CompactList _numbers = new();
    private List<int> _row = [];
    private List<int> _rowAbove = [];

    // The last rows that all have one width, as nearly all of a large table's do. Their cells are found by arithmetic.
    private int _evenFromRow;
    private int _evenFromCell;
    private int _evenWidth;

    /// <param name="file">What to call the file in messages.</param>
    /// <param name="rowNoun">What its rows are counted in: lines, rows or records.</param>
    public Sheet(string file, string rowNoun)
    {
        File = file;
        _rowNoun = rowNoun;
        _rowStarts.Add(0);
    }

    /// <summary>The kind of file, or the source where the file's structure tells it.</summary>
    public required string Format { get; init; }

    /// <summary>In a workbook or an archive.</summary>
    public string? Name { get; set; }

    /// <summary>Null where cells were not cut from text: their numbers then have a decimal point.</summary>
    public char? Separator { get; init; }

    /// <summary>Where the file's structure tells it. Rows above it hold facts, a name and a value each.</summary>
    public int? HeaderRow { get; set; }

    /// <summary>Where the file's structure tells which column holds the values.</summary>
    public int? ValueColumn { get; set; }

    public string File { get; }

    public TextPool Texts { get; } = new();

    /// <summary>For a sheet that is complete.</summary>
    public ParsedCells Parsed => field ??= new(Texts);

    public int Rows => _numbers.Count;

    /// <summary>An empty sheet of the same file, for this one's cells in another shape.</summary>
    public Sheet Reshaped(string? format = null) =>
        new(File, _rowNoun)
        {
            Format = format ?? Format,
            Name = Name,
            Separator = Separator,
        };

    public int Width(int row) => row >= _evenFromRow ? _evenWidth : _rowStarts[row + 1] - _rowStarts[row];

    /// <summary>Cells with one code have one text.</summary>
    public int Code(int row, int column)
    {
        if (row >= _evenFromRow)
        {
            return column < _evenWidth
                ? _codes[_evenFromCell + ((row - _evenFromRow) * _evenWidth) + column]
                : TextPool.Empty;
        }

        var cell = _rowStarts[row] + column;
        return cell < _rowStarts[row + 1] ? _codes[cell] : TextPool.Empty;
    }

    /// <summary>Empty past the row's end.</summary>
    public ReadOnlySpan<char> Cell(int row, int column) => Texts[Code(row, column)];

    public string[] Cells(int row) =>
        [.. Enumerable.Range(0, Width(row)).Select(column => Cell(row, column).ToString())];

    public string Place(int row) => $"{_rowNoun} {_numbers[row]}";

    public int Line(int row) => _numbers[row];

    public BadInputException Refuse(int row, string why) =>
        new($"{File}, {(Name is null ? "" : $"{Words.Quote(Name)}, ")}{Place(row)}: {why}");

    public void Add(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        var column = _row.Count;
        if (column < Limits.Columns)
        {
            _row.Add(Texts.Add(cell, above: column < _rowAbove.Count ? _rowAbove[column] : TextPool.Empty));
        }
        else if (!cell.IsEmpty)
        {
            // Empty cells past the limit are padding: a spreadsheet may fill its rows to the sheet's edge.
            throw TooBig(Words.Count(Limits.Columns, "column"));
        }
    }

    public void Add<T>(T value, string? format = null)
        where T : struct, ISpanFormattable
    {
        Span<char> text = stackalloc char[64];
        value.TryFormat(text, out var length, format, CultureInfo.InvariantCulture);
        Add(text[..length]);
    }

    /// <param name="number">What the user's editor or spreadsheet calls the row.</param>
    public void EndRow(int number)
    {
        while (_row is [.., TextPool.Empty])
        {
            _row.RemoveAt(_row.Count - 1);
        }

        if (_row.Count == 0)
        {
            return;
        }

        CheckSize(Rows + 1, _codes.Count + _row.Count);
        if (_row.Count != _evenWidth)
        {
            _evenFromRow = Rows;
            _evenFromCell = _codes.Count;
            _evenWidth = _row.Count;
        }

        foreach (var code in _row)
        {
            _codes.Add(code);
        }

        _rowStarts.Add(_codes.Count);
        _numbers.Add(number);
        var spare = _rowAbove;
        spare.Clear();
        _rowAbove = _row;
        _row = spare;
    }

    public void AddRow(int number, params ReadOnlySpan<string> cells)
    {
        foreach (var cell in cells)
        {
            Add(cell);
        }

        EndRow(number);
    }

    public void CheckSize(long rows, long cells) => Check(rows, Limits.Rows, cells, Limits.Cells);

    /// <summary>For kinds of file whose rows take much memory before they become a sheet.</summary>
    public void CheckRecords(long rows, long columns, long cells)
    {
        if (columns > Limits.Columns)
        {
            throw TooBig(Words.Count(Limits.Columns, "column"));
        }

        Check(rows, Limits.Records, cells, Limits.RecordCells);
    }

    public BadInputException TooBig(string limit) =>
        new($"{File}: it is over the limit of {limit}. Cut it to the period and columns you need.");

    private void Check(long rows, int mostRows, long cells, int mostCells)
    {
        if (rows > mostRows || cells > mostCells)
        {
            throw TooBig(rows > mostRows ? Words.Count(mostRows, "row") : Words.Count(mostCells, "cell"));
        }

        if (Texts.Letters > MostLetters)
        {
            throw TooBig($"{MostLetters >> 20} MB of text that does not repeat");
        }
    }
}
