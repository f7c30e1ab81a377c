using Twin.Inputs.Tables;
using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Series;

/// <summary>
/// AEMO's reports: C records are comments, an I record is a table's header, and D records are its rows.
/// </summary>
internal static class AemoReport
{
    private const int TopRows = 20;

    /// <summary>The record's type, the table's two names and its version stand before the columns.</summary>
    private const int FirstColumn = 4;

    /// <summary>A sheet for each table; null for another kind of file.</summary>
    public static List<Sheet>? Read(Sheet records)
    {
        var isReport = Enumerable
            .Range(0, Math.Min(records.Rows - 1, TopRows))
            .Any(row => records.Cell(row, 0) is "I" && records.Cell(row + 1, 0) is "D" or "I");
        if (!isReport)
        {
            return null;
        }

        // Reports that were joined repeat each table's header.
        var tables = new OrderedDictionary<string, Sheet>();
        Sheet? table = null;
        for (var row = 0; row < records.Rows; row++)
        {
            var isHeader = records.Cell(row, 0) is "I";
            if (isHeader && tables.TryGetValue(HeaderOf(records, row), out table))
            {
                continue;
            }

            if (isHeader)
            {
                table = tables[HeaderOf(records, row)] = records.Reshaped();
                table.Name = $"{records.Cell(row, 1)} {records.Cell(row, 2)}";
                table.HeaderRow = 0;
            }

            if (isHeader || records.Cell(row, 0) is "D")
            {
                table?.AddRow(records.Line(row), [.. records.Cells(row).Skip(FirstColumn)]);
            }
        }

        var filled = tables.Values.Where(sheet => sheet.Rows > 1).ToList();
        var priced = filled.FindAll(sheet => Array.Exists(sheet.Cells(0), name => new Label(name).Is("rrp")));
        return priced.Count > 0 ? priced : filled;
    }

    private static string HeaderOf(Sheet records, int row) => string.Join(',', records.Cells(row));
}
