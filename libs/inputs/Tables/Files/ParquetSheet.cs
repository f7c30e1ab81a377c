using Parquet;
using Parquet.Schema;

namespace Twin.Inputs.Tables.Files;

/// <summary>
/// Reads a Parquet file's flat columns. Only this class names the library, so it loads only for such a file.
/// </summary>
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
        sheet.CheckSize(rows, rows * fields.Length);

        // A few bytes can claim any number of like rows.
        var unpacked = groups.SelectMany(group => group.Columns).Sum(chunk => chunk.MetaData!.TotalUncompressedSize);
        var mostBytes = Limits.Unpacked(bytes.Length);
        if (Math.Max(unpacked, rows * fields.Length) > mostBytes)
        {
            throw Archives.Bomb(file, mostBytes);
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
        if (type == typeof(DateOnly))
        {
            return await ColumnAsync<DateOnly>(group, field, "O");
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.DateTime => await ColumnAsync<DateTime>(group, field, (sheet, time) =>
                sheet.Add(time, isClockTime ? "s" : "u")
            ),
            TypeCode.Boolean => await ColumnAsync<bool>(group, field, (sheet, flag) =>
                sheet.Add(flag ? "true" : "false")
            ),
            TypeCode.Double => await ColumnAsync<double>(group, field),
            TypeCode.Single => await ColumnAsync<float>(group, field),
            TypeCode.Decimal => await ColumnAsync<decimal>(group, field),
            TypeCode.Int64 => await ColumnAsync<long>(group, field),
            TypeCode.Int32 => await ColumnAsync<int>(group, field),
            TypeCode.Int16 => await ColumnAsync<short>(group, field),
            TypeCode.SByte => await ColumnAsync<sbyte>(group, field),
            TypeCode.UInt64 => await ColumnAsync<ulong>(group, field),
            TypeCode.UInt32 => await ColumnAsync<uint>(group, field),
            TypeCode.UInt16 => await ColumnAsync<ushort>(group, field),
            TypeCode.Byte => await ColumnAsync<byte>(group, field),
            _ => (sheet, _) => sheet.Add(""),
        };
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
