using Twin.Inputs.Series.Sources;
using Twin.Inputs.Tables;
using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Series;

/// <summary>
/// Finds the table of times in a file: which sheet, where its header is, and which rows below it are data.
/// </summary>
internal static class TableFinder
{
    /// <summary>How far down a sheet its table may start.</summary>
    private const int TopRows = 250;

    /// <summary>How far to the right a table's first time may stand.</summary>
    private const int LeftColumns = 40;

    public static Table Find(Source source, ColumnChoice choice)
    {
        var sheets = FileOpener.Open(source.File).FindAll(sheet => sheet.Rows > 0);
        if (source.Role != Role.Trips)
        {
            sheets = [.. sheets.SelectMany(sheet => AemoReport.Read(sheet) ?? [WithRowForEachTime(sheet, source)])];
        }

        var timed =
            sheets.Count == 1 ? sheets : sheets.FindAll(sheet => FirstDataRow(sheet, numbersToo: false) is not null);
        timed = timed.Count > 0 ? timed : sheets;
        if (timed.Count == 0)
        {
            throw source.Refuse("it is empty. Export it again.");
        }

        var names = timed.ConvertAll(sheet => new Label(sheet.Name ?? ""));
        var among = choice.Pick(names) ?? [.. Enumerable.Range(0, timed.Count)];
        var best = Vocabulary.Best(among, index =>
            (source.Role == Role.Trips ? names[index].Has("trip*") : Vocabulary.Fit(names[index], source.Role) >= 4)
                ? 1
                : 0
        );
        var sheet = timed[best ?? throw choice.Ask("sheets with times", among.Select(index => names[index].Text))];
        return Epw.TableOf(sheet) ?? Weather.WithoutOldArchive(Find(sheet, source), source);
    }

    private static Sheet WithRowForEachTime(Sheet sheet, Source source) =>
        Nem12.Read(sheet) ?? OmieList.Read(sheet) ?? TimeRows.Turned(sheet) ?? DayRows.Unfolded(sheet, source) ?? sheet;

    private static Table Find(Sheet sheet, Source source)
    {
        if (sheet.HeaderRow is { } known)
        {
            return Table.Below(sheet, known, sheet.Cells(known));
        }

        var (first, column) = FirstDataRow(sheet, numbersToo: false)
            ?? FirstDataRow(sheet, numbersToo: true)
            ?? (FirstRowWithNumber(sheet), 0);
        var header = first - 1;
        while (header >= 0 && !IsHeader(sheet, header, column))
        {
            header--;
        }

        if (header < 0)
        {
            var top = Enumerable
                .Range(0, first)
                .FirstOrDefault(row => sheet.Width(row) > 1 && sheet.Cell(row, 0) is not ['#', ..], first);
            var width = first < sheet.Rows ? sheet.Width(first) : 0;
            return Rows(sheet, top, top, [.. Enumerable.Range(1, width).Select(number => $"column {number}")], source);
        }

        // Units often have a row of their own below the names.
        var names = sheet.Cells(header);
        if (
            header > 0
            && !NamesTime(sheet, header, column)
            && NamesTime(sheet, header - 1, column)
            && IsHeader(sheet, header - 1, column)
            && sheet.Width(header - 1) >= names.Length
        )
        {
            return Rows(
                sheet,
                header - 1,
                header + 1,
                [.. sheet.Cells(header - 1).Select((name, index) => $"{name} {sheet.Cell(header, index)}".Trim())],
                source
            );
        }

        return Rows(sheet, header, header + 1, names, source);
    }

    /// <summary>
    /// Titles and station histories hold dates too, so the data is the block of timed rows that is longest, and else
    /// lowest.
    /// </summary>
    private static (int Row, int Column)? FirstDataRow(Sheet sheet, bool numbersToo)
    {
        var blocks = new List<(int Row, int Column, int Length)>();
        var header = -1;
        var top = Math.Min(sheet.Rows, TopRows);
        var anew = true;
        for (var row = 0; row < top; row++)
        {
            if (TimeIn(sheet, row, numbersToo) is { } column)
            {
                if (anew)
                {
                    blocks.Add((row, column, 0));
                }

                blocks[^1] = blocks[^1] with { Length = blocks[^1].Length + 1 };
                anew = false;
            }
            else if (IsHeader(sheet, row, 0) && !(header >= 0 && AreAlike(sheet, row, header)))
            {
                // Two words in the middle of a table are a fault in it, not the start of another.
                anew |=
                    blocks.Count == 0
                    || blocks[^1].Row != header + 1
                    || header < 0
                    || new Label(string.Join(' ', sheet.Cells(row))).Has(Vocabulary.Time);
                header = anew ? row : header;
            }
        }

        var longest = blocks.Count == 0 ? default : blocks.MaxBy(block => (block.Length, block.Row));
        var isTitleDate = longest.Length < 3 && top - longest.Row > 40;
        return blocks.Count == 0 || isTitleDate ? null : (longest.Row, longest.Column);
    }

    private static int? TimeIn(Sheet sheet, int row, bool numbersToo)
    {
        for (
            var column = 0;
            column < Math.Min(sheet.Width(row), LeftColumns) && sheet.Cell(row, 0) is not ['#', ..];
            column++
        )
        {
            if (Stamp.Looks(sheet.Cell(row, column), numbersToo))
            {
                return column;
            }
        }

        return null;
    }

    private static int FirstRowWithNumber(Sheet sheet) =>
        Enumerable
            .Range(1, Math.Min(sheet.Rows, TopRows) - 1)
            .FirstOrDefault(row => sheet.Width(row) > 1 && Numeral.Looks(sheet.Cell(row, 0)), sheet.Rows);

    private static bool NamesTime(Sheet sheet, int row, int column) =>
        new Label(sheet.Cell(row, column).ToString()).Has($"{Vocabulary.Time}|plug*|connect*");

    /// <summary>
    /// A column may be named by a meter's number, but then the time's must be named as such, or not at all.
    /// </summary>
    private static bool IsHeader(Sheet sheet, int row, int column)
    {
        var cells = sheet.Cells(row);
        if (cells.Length < 2 || Array.Exists(cells, cell => Stamp.Looks(cell, numbersToo: false)))
        {
            return false;
        }

        var namesTime = NamesTime(sheet, row, column) && !sheet.Cell(row, column).ContainsAnyInRange('0', '9');
        var isOfIds =
            row == 0 && cells[0] == "" && cells.Skip(1).All(cell => cell != "" && cell.All(char.IsAsciiDigit));
        return namesTime || isOfIds || !Array.Exists(cells, cell => Numeral.Looks(cell));
    }

    private static bool AreAlike(Sheet sheet, int row, int other) =>
        sheet.Cell(row, 0).SequenceEqual(sheet.Cell(other, 0))
        && sheet.Width(row) == sheet.Width(other)
        && sheet.Cells(row).SequenceEqual(sheet.Cells(other));

    private static Table Rows(Sheet sheet, int titleRows, int first, string[] names, Source source)
    {
        var rows = new int[sheet.Rows - first];
        var count = 0;
        int? note = null;
        int? noteInside = null;
        for (var row = first; row < sheet.Rows; row++)
        {
            var lead = sheet.Cell(row, 0);
            var isPlainData = lead is [>= '0' and <= '9', ..];
            if (!isPlainData && (lead is ['#', ..] || (titleRows < first && AreAlike(sheet, row, titleRows))))
            {
                continue;
            }

            if (isPlainData || IsData(sheet, row))
            {
                rows[count++] = row;
                noteInside ??= note;
            }
            else if (
                count > 0
                && sheet.Width(row) > 1
                && names is [{ Length: > 0 } name, ..]
                && lead.SequenceEqual(name)
            )
            {
                source.Warnings.Add($"another table starts at {sheet.Place(row)}, and was not read.");
                break;
            }
            else if (count > 0)
            {
                note ??= row;
            }
        }

        if (noteInside is { } inside)
        {
            source.Warnings.Add($"rows of text inside the table were passed over, the first at {sheet.Place(inside)}.");
        }

        var table = new Table(sheet, titleRows, names, new(rows, 0, count));
        table.CheckWidths();
        return table;
    }

    /// <summary>Not a legend, a note or a total.</summary>
    private static bool IsData(Sheet sheet, int row)
    {
        var width = sheet.Width(row);
        for (var column = 0; column < width; column++)
        {
            if (sheet.Parsed.Stamps[sheet.Code(row, column)] is not null)
            {
                return true;
            }
        }

        var numbers = Array.Exists(sheet.Cells(row), cell => Numeral.Looks(cell));
        return numbers && !new Label(Array.Find(sheet.Cells(row), cell => cell.Length > 0)!).Has(Vocabulary.Total);
    }
}
