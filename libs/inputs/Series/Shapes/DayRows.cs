using Twin.Inputs.Tables;
using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Series;

/// <summary>
/// Unfolds a sheet with a row for each day and a column for each time into one with a row for each step.
/// </summary>
internal sealed class DayRows(Sheet wide, DayHeader header)
{
    /// <summary>Null for a sheet of another shape.</summary>
    public static Sheet? Unfolded(Sheet wide, Source source) =>
        DayHeader.Find(wide) is { } header ? new DayRows(wide, header).Unfold(source) : null;

    private static bool IsDate(ReadOnlySpan<char> cell) =>
        (Stamp.TryParse(cell, out var stamp) || (cell.Length == 8 && Stamp.TryParseNumber(cell, out stamp)))
        && stamp.Seconds is null or 0;

    private Sheet? Unfold(Source source)
    {
        var table = Table.Below(wide, header.Row, wide.Cells(header.Row));
        table = table.Only(Enumerable.Range(0, table.Rows).Where(row => HoldsValues(table, row)));
        var lead = Enumerable.Range(0, header.First).ToList();
        if (table.Rows == 0 || lead.Exists(column => HasTimesOfDay(table, column)))
        {
            return null;
        }

        // Without a date in its rows it is one day's report, and its rows are different series.
        var isDated = lead.Exists(column => IsDate(table.Cell(0, column)) || table.Labels[column].Is("year|jahr|ano"));
        var titleDates = table.Title.Rows.SelectMany(cells => cells).Where(cell => IsDate(cell)).Distinct().ToList();
        if (!isDated && titleDates.Count != 1)
        {
            return null;
        }

        table.CheckWidths();
        var trailing = table.Columns.Skip(header.End).ToList();
        List<int> kept = [.. lead, .. trailing.Where(table.IsText)];
        var isNumbered = header.IsWholeDay() && (header.Clocks[0] is null || source.File.Stamps is null);
        var sheet = Begin(table, kept, isDated, isNumbered);
        for (var row = 0; row < table.Rows; row++)
        {
            // The day when the clocks go back may have more values than the header has names.
            var width = wide.Width(table.SheetRow(row));
            var end = trailing.Count == 0 ? Math.Max(header.End, width) : header.End;
            if (end > header.End && !isNumbered)
            {
                throw table.Refuse(row, "it has more values than the header has times. Name the time of each.");
            }

            for (var column = header.First; column < end; column++)
            {
                kept.ForEach(other => sheet.Add(table.Cell(row, other)));
                if (!isDated)
                {
                    sheet.Add(titleDates[0]);
                }

                AddTime(sheet, column - header.First, isNumbered);
                sheet.Add(table.Cell(row, column));
                sheet.EndRow(table.Line(row));
            }
        }

        return sheet;
    }

    private Sheet Begin(Table table, List<int> kept, bool isDated, bool isNumbered)
    {
        var sheet = wide.Reshaped();
        foreach (var (row, cells) in table.Title.Rows.Index())
        {
            sheet.AddRow(wide.Line(row), cells);
        }

        // A heading such as "Time" above the dates names the columns beside it.
        string NameOf(int column) =>
            table.Labels[column].Text switch
            {
                _ when IsDate(table.Cell(0, column)) => $"date ({table.Labels[column].Without(Vocabulary.Clock)})",
                "" when !isDated => "series",
                var name => name,
            };
        var unit = Units.IsUnit(new(header.Unit)) && header.Unit.Trim().Length > 1 ? header.Unit : "";
        string[] names =
        [
            .. kept.Select(NameOf),
            .. isDated ? [] : (string[])["date"],
            isNumbered ? "period" : "time",
            $"value {unit}",
        ];
        sheet.HeaderRow = sheet.Rows;
        sheet.ValueColumn = names.Length - 1;
        sheet.AddRow(wide.Line(header.Row), names);
        return sheet;
    }

    private void AddTime(Sheet sheet, int step, bool isNumbered)
    {
        if (isNumbered)
        {
            sheet.Add(step + 1);
        }
        else
        {
            sheet.Add(header.Clocks[step]);
        }
    }

    private bool HasTimesOfDay(Table table, int column) =>
        (table.Labels[column].Has(Vocabulary.Clock) && table.HoldsDigits(column) && !IsDate(table.Cell(0, column)))
        || table
            .SampleRows()
            .Any(row =>
                table.StampAt(row, column)?.Seconds > 0
                || (header.Clocks[0] is null && table.Cell(row, column) is [_, _, ':', ..])
            );

    /// <summary>Not a note, a total or the header again.</summary>
    private bool HoldsValues(Table table, int row)
    {
        var sheetRow = table.SheetRow(row);
        var lead = table.LabelAt(row, 0);
        var isTotal = lead.Has(Vocabulary.Total) && lead.Spaced.Count(letter => letter == ' ') <= 3;
        var isHeader = Enumerable
            .Range(0, header.End)
            .All(column => wide.Cell(sheetRow, column).SequenceEqual(wide.Cell(header.Row, column)));
        return wide.Width(sheetRow) > header.First && !isTotal && !isHeader && lead.Text is not ['#', ..];
    }
}
