using Parquet;
using Parquet.Schema;
using Twin.Ledger.History;

namespace Twin.Cli.Exports;

/// <summary>Rows as Parquet, a group at a time, so that memory does not grow with the fleet.</summary>
internal static class ParquetRows
{
    private const int RowsPerGroup = 200_000;

    public static async Task WriteAsync<TRow>(IAsyncEnumerable<TRow[]> batches, Stream stream)
    {
        var fields = Array.ConvertAll(Column<TRow>.All, column =>
            column.Type == typeof(DateTime)
                ? new DateTimeDataField(
                    column.Name,
                    DateTimeFormat.Timestamp,
                    isAdjustedToUTC: true,
                    unit: DateTimeTimeUnit.Millis,
                    isNullable: false
                )
                : new DataField(column.Name, column.Type)
        );
        await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream);
        var rows = new List<TRow>();
        await foreach (var batch in batches)
        {
            rows.AddRange(batch);
            if (rows.Count >= RowsPerGroup)
            {
                await WriteGroupAsync(writer, fields, rows);
                rows.Clear();
            }
        }

        if (rows.Count > 0)
        {
            await WriteGroupAsync(writer, fields, rows);
        }
    }

    private static async Task WriteGroupAsync<TRow>(ParquetWriter writer, DataField[] fields, List<TRow> rows)
    {
        using var group = writer.CreateRowGroup();
        foreach (var (field, column) in fields.Zip(Column<TRow>.All))
        {
            await (
                column.Read switch
                {
                    Func<TRow, double> read => group.WriteAsync<double>(field, rows.Select(read).ToArray()),
                    Func<TRow, double?> read => group.WriteAsync<double>(field, rows.Select(read).ToArray().AsMemory()),
                    Func<TRow, int> read => group.WriteAsync<int>(field, rows.Select(read).ToArray()),
                    Func<TRow, bool> read => group.WriteAsync<bool>(field, rows.Select(read).ToArray()),
                    Func<TRow, DateTime> read => group.WriteAsync<DateTime>(field, rows.Select(read).ToArray()),
                    _ => throw new NotSupportedException($"An export cannot hold a {column.Type}."),
                }
            );
        }
    }
}
