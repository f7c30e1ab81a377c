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
        // The header waits for the first batch, so that a refused export writes nothing.
        var cells = Array.ConvertAll(Column<TRow>.All, CellOf);
        var text = new StringBuilder().AppendJoin(',', Column<TRow>.All.Select(column => column.Name)).Append('\n');
        await foreach (var batch in batches)
        {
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

        await writer.WriteAsync(text);
    }

    private static Func<StringBuilder, TRow, StringBuilder> CellOf<TRow>(Column<TRow> column) =>
        column.Read switch
        {
            Func<TRow, double> read => (text, row) =>
                read(row) is var value && value == 0
                    ? text.Append('0')
                    : text.Append(CultureInfo.InvariantCulture, $"{value}"),
            Func<TRow, double?> read => (text, row) => text.Append(CultureInfo.InvariantCulture, $"{read(row)}"),
            Func<TRow, int> read => (text, row) => text.Append(CultureInfo.InvariantCulture, $"{read(row)}"),
            Func<TRow, bool> read => (text, row) => text.Append(read(row) ? "true" : "false"),
            Func<TRow, DateTime> read => (text, row) => text.Append(CultureInfo.InvariantCulture, $"{read(row):s}Z"),
            _ => throw new NotSupportedException($"An export cannot hold a {column.Type}."),
        };
}
