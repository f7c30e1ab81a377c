namespace Twin.Inputs.Tables.Files;

/// <summary>
/// Cuts CSV into cells, piece by piece. CSV libraries want one shape of row and well-paired quotes, whereas exports
/// have titles, notes and stray inch marks, and a quote misjudged there would swallow rows unseen.
/// </summary>
internal sealed class DelimitedText
{
    /// <summary>
    /// A quoted cell of several lines may be this long. Twice as much text is kept ahead, to see it close.
    /// </summary>
    private const int LongestNote = 16 << 10;

    private const int LongestLine = 16 << 20;

    private readonly Sheet _sheet;
    private readonly char _separator;
    private string _text = "";
    private int _at;
    private int _line = 1;

    private DelimitedText(string file, char separator)
    {
        _sheet = new(file, "line") { Format = "csv", Separator = separator };
        _separator = separator;
    }

    public static Sheet Split(string file, IEnumerable<string> pieces)
    {
        var sheet = Cut(file, pieces);
        var sample = Math.Min(sheet.Rows, Separators.SampleLines);
        var wholeLines = Enumerable.Range(0, sample).Count(row => IsWholeLine(sheet, row));

        // A spreadsheet that expected another separator took each line for one cell, and saved it so.
        var isSavedByLines = sample >= 2 && IsWholeLine(sheet, sample - 1) && 2 * wholeLines >= sample;
        return isSavedByLines ? Cut(file, LinesOf(sheet).Chunk(4096).Select(lines => string.Concat(lines))) : sheet;
    }

    private static Sheet Cut(string file, IEnumerable<string> pieces)
    {
        DelimitedText? cutter = null;
        foreach (var piece in pieces)
        {
            cutter ??= new(file, Separators.Of(piece));
            cutter.Take(piece);
        }

        return (cutter ?? new(file, ',')).Finish();
    }

    private static bool IsWholeLine(Sheet sheet, int row) =>
        sheet.Width(row) == 1
        && sheet.Cell(row, 0) is not ['#', ..]
        && sheet.Cell(row, 0).ContainsAny(Separators.Usual);

    /// <summary>The text that a sheet was saved from, each row on its own line again.</summary>
    private static IEnumerable<string> LinesOf(Sheet sheet)
    {
        var separator = sheet.Separator!.Value;
        for (var row = 0; row < sheet.Rows; row++)
        {
            var isWhole = IsWholeLine(sheet, row);
            var cells = sheet.Cells(row).Select(cell => isWhole || !cell.Contains(separator) ? cell : $"\"{cell}\"");
            var breaks = sheet.Line(row) - (row == 0 ? 1 : sheet.Line(row - 1));
            yield return new string('\n', breaks) + string.Join(separator, cells);
        }
    }

    /// <summary>Exports keep a spreadsheet from reformatting a cell by writing ="text" or 'text.</summary>
    private static ReadOnlySpan<char> Unguarded(ReadOnlySpan<char> cell) =>
        cell switch
        {
            ['=', '"', .. var text, '"'] => text,
            ['\'', .. var text, '\''] => text,
            ['\'' or '\uFEFF', .. var text] => text,
            _ => cell,
        };

    private void Take(string piece)
    {
        _text = string.Concat(_text.AsSpan(Math.Min(_at, _text.Length)), piece);
        _at = 0;
        if (_text.Length > LongestLine)
        {
            throw _sheet.TooBig($"{LongestLine >> 20} MB in one line");
        }

        var lastSafeBreak = _text.AsSpan(0, Math.Max(0, _text.Length - (2 * LongestNote))).LastIndexOfAny('\r', '\n');
        while (_at <= lastSafeBreak)
        {
            CutRow();
        }
    }

    private Sheet Finish()
    {
        _text = TextDecoder.WithoutPadding(_text);
        while (_at < _text.Length)
        {
            CutRow();
        }

        return _sheet;
    }

    private void CutRow()
    {
        var firstLine = _line;
        char ending;
        do
        {
            while (LetterAt(_at) == ' ')
            {
                _at++;
            }

            if (LetterAt(_at) != '"' || !TryCutQuoted())
            {
                var rest = _text.AsSpan(_at);
                var length = rest.IndexOfAny(_separator, '\n', '\r');
                var cell = length < 0 ? rest : rest[..length];
                _sheet.Add(Unguarded(cell));
                _at += cell.Length;
            }

            ending = LetterAt(_at);
            _at += ending == '\r' && LetterAt(_at + 1) == '\n' ? 2 : 1;
        } while (ending == _separator);

        _sheet.EndRow(firstLine);
        _line++;
    }

    /// <summary>The text's end is a line's end.</summary>
    private char LetterAt(int at) => at < _text.Length ? _text[at] : '\n';

    /// <summary>
    /// False where no quote closes the cell at a cell's end nearby: the opening one is then just a letter.
    /// </summary>
    private bool TryCutQuoted()
    {
        var close = _text.IndexOf('"', _at + 1);
        var hasEscapes = false;
        while (close >= 0 && LetterAt(close + 1) == '"')
        {
            close = _text.IndexOf('"', close + 2);
            hasEscapes = true;
        }

        if (close < 0)
        {
            return false;
        }

        var end = close + 1;
        while (LetterAt(end) == ' ' && _separator != ' ')
        {
            end++;
        }

        if (LetterAt(end) != _separator && LetterAt(end) is not ('\r' or '\n'))
        {
            return false;
        }

        var cell = _text.AsSpan(_at + 1, close - _at - 1);
        if (cell.ContainsAny('\r', '\n'))
        {
            if (cell.Length > LongestNote || HoldsRows(cell))
            {
                return false;
            }

            _line += Math.Max(cell.Count('\n'), cell.Count('\r'));
        }

        _sheet.Add(Unguarded(hasEscapes ? cell.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : cell));
        _at = end;
        return true;
    }

    /// <summary>A note may run over several lines, but not over lines that look like data.</summary>
    private bool HoldsRows(ReadOnlySpan<char> cell)
    {
        foreach (var line in cell[cell.IndexOfAny('\r', '\n')..].EnumerateLines())
        {
            if (line.Contains(_separator) && (char.IsAsciiDigit(line[0]) || HoldsTime(line)))
            {
                return true;
            }
        }

        return false;
    }

    private bool HoldsTime(ReadOnlySpan<char> line)
    {
        foreach (var cell in line.Split(_separator))
        {
            if (Stamp.TryParse(line[cell], out _))
            {
                return true;
            }
        }

        return false;
    }
}
