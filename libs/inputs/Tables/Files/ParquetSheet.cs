using Parquet;
using Parquet.Schema;

namespace Twin.Inputs.Tables.Files;

/// <summary>Reads a Parquet file's flat columns. Only this class names the library, so it loads only for such a file.</summary>
internal static class ParquetSheet
{
    private delegate void CellWriter(Sheet sheet, int row);

    // The stream is memory, so no task ever waits.
    public static Sheet Read(string file, byte[] bytes) => ReadAsync(file, bytes).GetAwaiter().GetResult();

    private static async Task<Sheet> ReadAsync(string file, byte[] bytes)
    {
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(bytes));
        var sheet = new Sheet(file, "row") { Format = "parquet", HeaderRow = 0 };
        var fields = reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToArray();
        var groups = reader.Metadata!.RowGroups;
        var rows = groups.Sum(group =>
            Math.Max(
                group.NumRows,
                group
                    .Columns.Where(chunk => chunk.MetaData!.PathInSchema.Count == 1)
                    .Max(chunk => chunk.MetaData!.NumValues)
            )
        );
        sheet.CheckSize(rows, fields.Length, rows * fields.Length);
        if (
            groups.SelectMany(group => group.Columns).Sum(chunk => chunk.MetaData!.TotalUncompressedSize)
            > Limits.Unpacked(bytes.Length)
        )
        {
            throw FileOpener.Bomb(file, bytes.Length);
        }

        sheet.AddRow(0, [.. fields.Select(field => field.Name)]);
        for (int index = 0, number = 1; index < reader.RowGroupCount && sheet.Rows > 0; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            var columns = new List<CellWriter>();
            foreach (var field in fields)
            {
                columns.Add(await ColumnAsync(group, field));
            }

            for (var row = 0; row < group.RowCount; row++)
            {
                foreach (var write in columns)
                {
                    write(sheet, row);
                }

                sheet.EndRow(number++);
            }
        }

        return sheet;
    }

    private static async Task<CellWriter> ColumnAsync(ParquetRowGroupReader group, DataField field)
    {
        var type = field.ClrType;
        if (type == typeof(string) || type == typeof(ReadOnlyMemory<char>))
        {
            var texts = new string?[group.RowCount];
            await group.ReadAsync(field, texts.AsMemory());
            return (sheet, row) => sheet.Add(texts[row]);
        }

        // A time of day arrives as a count of its unit since midnight.
        if (field.SchemaElement?.LogicalType?.TIME is { } clock)
        {
            return type == typeof(int)
                ? await ColumnAsync<int>(group, field, (sheet, count) => AddClock(sheet, count / 1000))
                : await ColumnAsync<long>(group, field, (sheet, count) =>
                    AddClock(sheet, count / (clock.Unit.NANOS is null ? 1_000_000 : 1_000_000_000))
                );
        }

        // A timestamp is an instant unless its type says that it is clock time.
        var isClockTime =
            field.SchemaElement?.LogicalType is { TIMESTAMP.IsAdjustedToUTC: false }
            || field is DateTimeDataField { DateTimeFormat: DateTimeFormat.Date };
        return type == typeof(DateTime)
                ? await ColumnAsync<DateTime>(group, field, isClockTime ? "s" : "yyyy-MM-ddTHH:mm:ssZ")
            : type == typeof(DateOnly) ? await ColumnAsync<DateOnly>(group, field, "O")
            : type == typeof(double) ? await ColumnAsync<double>(group, field)
            : type == typeof(float) ? await ColumnAsync<float>(group, field)
            : type == typeof(decimal) ? await ColumnAsync<decimal>(group, field)
            : type == typeof(long) ? await ColumnAsync<long>(group, field)
            : type == typeof(int) ? await ColumnAsync<int>(group, field)
            : type == typeof(short) ? await ColumnAsync<short>(group, field)
            : type == typeof(sbyte) ? await ColumnAsync<sbyte>(group, field)
            : type == typeof(ulong) ? await ColumnAsync<ulong>(group, field)
            : type == typeof(uint) ? await ColumnAsync<uint>(group, field)
            : type == typeof(ushort) ? await ColumnAsync<ushort>(group, field)
            : type == typeof(byte) ? await ColumnAsync<byte>(group, field)
            : (sheet, _) => sheet.Add("");
    }

    private static void AddClock(Sheet sheet, long seconds) => sheet.Add(TimeSpan.FromSeconds(seconds));

    private static Task<CellWriter> ColumnAsync<T>(ParquetRowGroupReader group, DataField field, string? format = null)
        where T : struct, ISpanFormattable => ColumnAsync<T>(group, field, (sheet, value) => sheet.Add(value, format));

    private static async Task<CellWriter> ColumnAsync<T>(
        ParquetRowGroupReader group,
        DataField field,
        Action<Sheet, T> add
    )
        where T : struct
    {
        if (!field.IsNullable)
        {
            var required = new T[group.RowCount];
            await group.ReadAsync(field, required.AsMemory());
            return (sheet, row) => add(sheet, required[row]);
        }

        var values = new T?[group.RowCount];
        await group.ReadAsync(field, values.AsMemory());
        return (sheet, row) =>
        {
            if (values[row] is { } value)
            {
                add(sheet, value);
            }
            else
            {
                sheet.Add("");
            }
        };
    }
}
