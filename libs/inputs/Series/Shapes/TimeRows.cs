using Twin.Inputs.Tables;
using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Series;

/// <summary>
/// Turns a sheet with a row for each meter and a column for each date and time, as Home Assistant's energy dashboard
/// exports it too.
/// </summary>
internal static class TimeRows
{
    private const int TopRows = 20;
    private const int MostLeadColumns = 8;

    /// <summary>A title may well hold a first and a last date.</summary>
    private const int FewestTimes = 4;

    /// <summary>The sheet with a row for each time; null for a sheet of another shape.</summary>
    public static Sheet? Turned(Sheet wide)
    {
        for (var header = 0; header < Math.Min(wide.Rows - 1, TopRows); header++)
        {
            var width = wide.Width(header);
            var isTime = (int column) => Stamp.TryParse(wide.Cell(header, column), out _);
            var first = Enumerable.Range(0, Math.Min(width, MostLeadColumns + 1)).FirstOrDefault(isTime);
            var isDashboard = first == 3 && wide.Cell(header, 1) is "type" && wide.Cell(header, 2) is "unit";
            var isHeader =
                first > 0
                && width - first >= FewestTimes
                && Enumerable.Range(first, width - first).All(isTime)
                && !Stamp.TryParse(wide.Cell(header + 1, first), out _);
            if (isDashboard || isHeader)
            {
                return Turn(wide, header, first, isDashboard);
            }
        }

        return null;
    }

    private static Sheet Turn(Sheet wide, int header, int first, bool isDashboard)
    {
        var sheet = new Sheet(wide.File, "column")
        {
            Format = isDashboard ? "home-assistant" : wide.Format,
            Separator = isDashboard ? null : wide.Separator,
        };
        for (var row = 0; row < header && !isDashboard; row++)
        {
            sheet.AddRow(0, wide.Cells(row));
        }

        string NameOf(int row) =>
            isDashboard
                ? $"{wide.Cell(row, 0)} {wide.Cell(row, 1)} ({wide.Cell(row, 2)})"
                : string.Join(' ', Enumerable.Range(0, first).Select(column => wide.Cell(row, column).ToString()));
        var series = Enumerable.Range(header + 1, wide.Rows - header - 1);
        sheet.CheckSize(wide.Width(header), (long)wide.Width(header) * wide.Rows);
        sheet.HeaderRow = sheet.Rows;
        sheet.AddRow(1, ["time", .. series.Select(NameOf)]);
        for (var column = first; column < wide.Width(header); column++)
        {
            for (var row = header; row < wide.Rows; row++)
            {
                sheet.Add(wide.Cell(row, column));
            }

            sheet.EndRow(column + 1);
        }

        return sheet;
    }
}
