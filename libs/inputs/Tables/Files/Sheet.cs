using System.Globalization;
using Twin.Kernel;

namespace Twin.Inputs.Tables.Files;

/// <summary>
/// Rows of trimmed text cells, whatever kind of file they came from, with no empty row and no empty cell at a row's end.
/// All cells share one buffer, so a sheet takes little more memory than its text.
/// </summary>
/// <param name="file">What to call the file in messages.</param>
/// <param name="rowNoun">What its rows are counted in: lines, rows or records.</param>
internal sealed class Sheet(string file, string rowNoun, int capacity = 4096)
{
    private readonly List<int> _cellEnds = [0];
    private readonly List<int> _rowEnds = [0];
    private readonly List<int> _numbers = [];
    private char[] _text = new char[capacity];

    /// <summary>The kind of file, or the source where the file's structure tells it.</summary>
    public required string Format { get; init; }

    /// <summary>In a workbook or an archive.</summary>
    public string? Name { get; set; }

    /// <summary>Null where cells were not cut from text: their numbers then have a decimal point.</summary>
    public char? Separator { get; init; }

    /// <summary>Where the file's structure tells it. Rows above it hold facts, a name and a value each.</summary>
    public int? HeaderRow { get; set; }

    public string File => file;

    public int Rows => _numbers.Count;

    public int Width(int row) => _rowEnds[row + 1] - _rowEnds[row];

    /// <summary>Empty past the row's end.</summary>
    public ReadOnlySpan<char> Cell(int row, int column)
    {
        var cell = _rowEnds[row] + column;
        return cell < _rowEnds[row + 1]
            ? _text.AsSpan(_cellEnds[cell], _cellEnds[cell + 1] - _cellEnds[cell])
            : default;
    }

    public string[] Cells(int row) =>
        [.. Enumerable.Range(0, Width(row)).Select(column => Cell(row, column).ToString())];

    public string Place(int row) => $"{rowNoun} {_numbers[row]}";

    public int Line(int row) => _numbers[row];

    public BadInputException Refuse(int row, string why) =>
        new($"{file}, {(Name is null ? "" : $"{Words.Quote(Name)}, ")}{Place(row)}: {why}");

    public void Add(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        var used = _cellEnds[^1];
        if (used + cell.Length > _text.Length)
        {
            Array.Resize(
                ref _text,
                used + cell.Length <= Limits.Bytes
                    ? Math.Min(Math.Max(2 * _text.Length, used + cell.Length), Limits.Bytes)
                    : throw TooBig($"{Limits.Bytes >> 20} MB of text")
            );
        }

        // Empty cells past the limit are padding: a spreadsheet may fill its rows to the sheet's edge.
        if (_cellEnds.Count - _rowEnds[^1] <= Limits.Columns)
        {
            cell.CopyTo(_text.AsSpan(used));
            _cellEnds.Add(used + cell.Length);
        }
        else if (!cell.IsEmpty)
        {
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
        while (_cellEnds.Count - 1 > _rowEnds[^1] && _cellEnds[^1] == _cellEnds[^2])
        {
            _cellEnds.RemoveAt(_cellEnds.Count - 1);
        }

        if (_cellEnds.Count - 1 > _rowEnds[^1])
        {
            CheckSize(Rows + 1, 0, _cellEnds.Count);
            _rowEnds.Add(_cellEnds.Count - 1);
            _numbers.Add(number);
        }
    }

    public void AddRow(int number, params ReadOnlySpan<string> cells)
    {
        foreach (var cell in cells)
        {
            Add(cell);
        }

        EndRow(number);
    }

    public void CheckSize(long rows, long columns, long cells)
    {
        if (rows > Limits.Rows || columns > Limits.Columns || cells > Limits.Cells)
        {
            throw TooBig(
                rows > Limits.Rows ? Words.Count(Limits.Rows, "row")
                : columns > Limits.Columns ? Words.Count(Limits.Columns, "column")
                : Words.Count(Limits.Cells, "cell")
            );
        }
    }

    private BadInputException TooBig(string limit) =>
        new($"{file}: it is over the limit of {limit}. Cut it to the period and columns you need.");
}
