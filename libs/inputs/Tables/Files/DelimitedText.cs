using System.Text;

namespace Twin.Inputs.Tables.Files;

/// <summary>
/// Cuts CSV into cells. CSV libraries want one shape of row and well-paired quotes, whereas exports have titles, notes and
/// stray inch marks, and a quote misjudged there would swallow rows unseen.
/// </summary>
internal static class DelimitedText
{
    /// <summary>The comma comes last, because a file with another separator may have one in every number.</summary>
    private const string Separators = "\t;|,";

    private const int SampleLines = 200;

    public static Sheet Split(string file, string text)
    {
        var separator = SeparatorOf(text);
        var sheet = Split(file, text, separator);
        var sample = Math.Min(sheet.Rows, SampleLines);
        bool IsWholeLine(int row) =>
            sheet.Width(row) == 1 && sheet.Cell(row, 0) is not ['#', ..] && sheet.Cell(row, 0).ContainsAny(Separators);
        if (sample < 2 || !IsWholeLine(sample - 1) || 2 * Enumerable.Range(0, sample).Count(IsWholeLine) < sample)
        {
            return sheet;
        }

        // A spreadsheet that expected another separator took each line for one cell, and saved it so.
        var lines = new StringBuilder();
        for (var row = 0; row < sheet.Rows; row++)
        {
            var cells = sheet
                .Cells(row)
                .Select(cell => IsWholeLine(row) || !cell.Contains(separator) ? cell : $"\"{cell}\"");
            lines.Append('\n', sheet.Line(row) - (row == 0 ? 1 : sheet.Line(row - 1))).AppendJoin(separator, cells);
        }

        var inner = lines.ToString();
        return Split(file, inner, SeparatorOf(inner));
    }

    private static char SeparatorOf(string text)
    {
        if (
            text.AsSpan().TrimStart('"')
            is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared and not ('"' or '\r' or '\n'), ..]
        )
        {
            return declared;
        }

        // Each line votes with its digits, so that data outvotes titles.
        var votes = new int[Separators.Length];
        var (lines, all, spaced) = (0, 0, 0);
        foreach (var line in text.AsSpan(0, Math.Min(text.Length, 1 << 18)).EnumerateLines())
        {
            var (seen, weight, quoted, before) = (0, 1, false, ';');
            foreach (var letter in line)
            {
                quoted ^= letter == '"';
                weight += char.IsAsciiDigit(letter) && weight < 16 ? 1 : 0;

                // A tab at a cell's start keeps a spreadsheet from turning a meter's long number into a float.
                var parts = !quoted && !(letter == '\t' && before is ';' or ',');
                seen |=
                    parts && Separators.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var index
                        ? 1 << index
                        : 0;
                before = letter;
            }

            for (var index = 0; index < votes.Length; index++)
            {
                votes[index] += ((seen >> index) & 1) * weight;
            }

            all += line.IsWhiteSpace() ? 0 : weight;
            spaced += line.Trim().Contains(' ') && !line.TrimStart().StartsWith('"') ? weight : 0;
            if (++lines == SampleLines)
            {
                break;
            }
        }

        var most = votes.Max();
        return 2 * most < spaced ? ' '
            : most == 0 || (votes[^1] == all && votes.AsSpan().Count(all) == 1) ? ','
            : Separators[Array.FindIndex(votes, vote => vote >= 0.6 * most)];
    }

    private static Sheet Split(string file, string text, char separator)
    {
        var sheet = new Sheet(file, "line", text.Length) { Format = "csv", Separator = separator };
        for (int at = 0, line = 1; at < text.Length; line++)
        {
            var first = line;
            for (var more = true; more; at++)
            {
                while (at < text.Length && text[at] == ' ')
                {
                    at++;
                }

                if (!AddQuoted(sheet, text, separator, ref at, ref line))
                {
                    var length = text.AsSpan(at).IndexOfAny(separator, '\n', '\r') is >= 0 and var found
                        ? found
                        : text.Length - at;
                    sheet.Add(Unguarded(text.AsSpan(at, length)));
                    at += length;
                }

                more = at < text.Length && text[at] == separator;
                at += text.AsSpan(at).StartsWith("\r\n") ? 1 : 0;
            }

            sheet.EndRow(first);
        }

        return sheet;
    }

    /// <summary>False where no quote opens the cell, or none closes it at a cell's end nearby: the quote is then just a letter.</summary>
    private static bool AddQuoted(Sheet sheet, string text, char separator, ref int at, ref int line)
    {
        if (at == text.Length || text[at] != '"')
        {
            return false;
        }

        var (close, escaped) = (at + 1, false);
        while ((close = text.IndexOf('"', close)) >= 0 && close + 1 < text.Length && text[close + 1] == '"')
        {
            (close, escaped) = (close + 2, true);
        }

        var end = close + 1;
        while (close >= 0 && end < text.Length && text[end] == ' ' && separator != ' ')
        {
            end++;
        }

        if (close < 0 || (end < text.Length && text[end] != separator && text[end] is not ('\r' or '\n')))
        {
            return false;
        }

        var cell = text.AsSpan(at + 1, close - at - 1);
        var breaks = cell.ContainsAny('\r', '\n') ? Math.Max(cell.Count('\n'), cell.Count('\r')) : 0;
        if (breaks > 0 && HoldsRows(cell, separator))
        {
            return false;
        }

        sheet.Add(Unguarded(escaped ? cell.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : cell));
        (at, line) = (end, line + breaks);
        return true;
    }

    /// <summary>A note may run over several lines, but not over lines that look like data.</summary>
    private static bool HoldsRows(ReadOnlySpan<char> cell, char separator)
    {
        foreach (var line in cell[cell.IndexOfAny('\r', '\n')..].EnumerateLines())
        {
            if (line is [>= '0' and <= '9', ..] && line.Contains(separator))
            {
                return true;
            }
        }

        return false;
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
}
