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
        // The first row knows the columns.
        await using var batch = batches.Where(rows => rows.Length > 0).GetAsyncEnumerator();
        var more = await batch.MoveNextAsync();
        var columns = more ? Column.AllOf(batch.Current[0]) : Column<TRow>.All;
        var schema = new ParquetSchema(columns.Select(FieldOf));
        await using var writer = await ParquetWriter.CreateAsync(schema, stream);
        var rows = new List<TRow>();
        while (more)
        {
            rows.AddRange(batch.Current);
            more = await batch.MoveNextAsync();
            if (!more || rows.Count >= RowsPerGroup)
            {
                await WriteGroupAsync(writer, schema, columns, rows);
                rows.Clear();
            }
        }
    }

    private static DataField FieldOf<TRow>(Column<TRow> column) =>
        column.Type == typeof(DateTime)
            ? new DateTimeDataField(
                column.Name,
                DateTimeFormat.Timestamp,
                isAdjustedToUTC: true,
                unit: DateTimeTimeUnit.Millis,
                isNullable: false
            )
            : new DataField(column.Name, column.Type);

    private static async Task WriteGroupAsync<TRow>(
        ParquetWriter writer,
        ParquetSchema schema,
        Column<TRow>[] columns,
        List<TRow> rows
    )
    {
        using var group = writer.CreateRowGroup();
        foreach (var (field, column) in schema.DataFields.Zip(columns))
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
