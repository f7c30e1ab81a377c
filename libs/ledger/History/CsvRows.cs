using System.Globalization;
using System.Text;

namespace Twin.Ledger.History;

/// <summary>Rows as CSV. Numbers are the shortest that read back exactly; no cell holds a user's text.</summary>
internal static class CsvRows
{
    public static async Task WriteAsync<TRow>(IAsyncEnumerable<TRow[]> batches, Stream stream)
    {
        await using var writer = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        await WriteAsync(batches, writer);
    }

    public static async Task WriteAsync<TRow>(IAsyncEnumerable<TRow[]> batches, TextWriter writer)
    {
        // The header waits for the first row, which knows the columns. So a refused export writes nothing.
        Func<StringBuilder, TRow, StringBuilder>[]? cells = null;
        var text = new StringBuilder();
        await foreach (var batch in batches.Where(batch => batch.Length > 0))
        {
            if (cells is null)
            {
                var columns = Column.AllOf(batch[0]);
                cells = Array.ConvertAll(columns, CellOf);
                text.Append(HeaderOf(columns));
            }

            foreach (var row in batch)
            {
                foreach (var cell in cells)
                {
                    cell(text, row).Append(',');
                }

                text[^1] = '\n';
            }

            await writer.WriteAsync(text.ToString());
            text.Clear();
        }

        if (cells is null)
        {
            await writer.WriteAsync(HeaderOf(Column<TRow>.All));
        }
    }

    private static string HeaderOf<TRow>(Column<TRow>[] columns) =>
        string.Join(',', columns.Select(column => column.Name)) + '\n';

    private static Func<StringBuilder, TRow, StringBuilder> CellOf<TRow>(Column<TRow> column) =>
        column.Read switch
        {
            Func<TRow, double> read => (text, row) => AppendNumber(text, read(row)),
            Func<TRow, double?> read => (text, row) => text.Append(CultureInfo.InvariantCulture, $"{read(row)}"),
            Func<TRow, int> read => (text, row) => text.Append(CultureInfo.InvariantCulture, $"{read(row)}"),
            Func<TRow, bool> read => (text, row) => text.Append(read(row) ? "true" : "false"),
            Func<TRow, DateTime> read => (text, row) => text.Append(CultureInfo.InvariantCulture, $"{read(row):s}Z"),
            _ => throw new NotSupportedException($"An export cannot hold a {column.Type}."),
        };

    // Zero is the commonest number, and −0 must not show.
    private static StringBuilder AppendNumber(StringBuilder text, double number) =>
        number == 0 ? text.Append('0') : text.Append(CultureInfo.InvariantCulture, $"{number}");
}
