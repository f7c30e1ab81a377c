using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Twin.Inputs.Tables.Files;

/// <summary>
/// Reads a workbook's visible sheets. Only this class names the library, so it loads only for a workbook.
/// </summary>
internal static class ExcelSheets
{
    public static List<Sheet> Read(string file, byte[] bytes, string format)
    {
        // The library asks for Windows-1252 as it starts.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        var sheets = new List<Sheet>();
        var cells = 0L;
        do
        {
            var sheet = new Sheet(file, "row") { Format = format, Name = reader.ResultsCount > 1 ? reader.Name : null };
            cells += (long)reader.RowCount * reader.FieldCount;
            sheet.CheckRecords(reader.RowCount, 0, cells);
            for (var row = 1; reader.VisibleState is null or "visible" && reader.Read(); row++)
            {
                for (var column = 0; column < reader.FieldCount; column++)
                {
                    Add(sheet, reader.GetValue(column));
                }

                sheet.EndRow(row);
            }

            sheets.Add(sheet);
        } while (reader.NextResult());

        return sheets;
    }

    private static string FormatOf(DateTime time) =>
        time switch
        {
            { Year: < 1900 } => "HH:mm:ss",
            { TimeOfDay.Ticks: 0 } => "yyyy-MM-dd",
            _ => "s",
        };

    private static void Add(Sheet sheet, object? value)
    {
        switch (value)
        {
            case double number:
                sheet.Add(number);
                break;

            // A time is a fraction of a day, which seldom comes out as a whole second. One without a date lies before
            // 1900.
            case DateTime time:
                sheet.Add(time.AddMilliseconds(500), FormatOf(time));
                break;
            case TimeSpan time:
                var seconds = (long)Math.Round(time.TotalSeconds);
                sheet.Add(FormattableString.Invariant($"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}"));
                break;
            default:
                sheet.Add(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }
}
