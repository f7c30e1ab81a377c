using Twin.Series.Files;
using Twin.Series.Tables;

namespace Twin.Series.Sources;

/// <summary>Home Assistant's energy dashboard exports a row for each sensor and a column for each time.</summary>
internal static class EnergyDashboard
{
    private const int FirstTime = 3;

    /// <summary>The sheet with a row for each time; null if it is not such an export.</summary>
    public static Sheet? Turned(Sheet wide)
    {
        if (wide.Cells(0) is not ["entity_id", "type", "unit", var time, ..] || !Stamp.Looks(time, numbersToo: false))
        {
            return null;
        }

        var sheet = new Sheet(wide.File, "column") { Format = "home-assistant", HeaderRow = 0 };
        var sensors = Enumerable.Range(1, wide.Rows - 1).ToList();
        sheet.CheckSize(wide.Width(0), wide.Rows, (long)wide.Width(0) * wide.Rows);
        sheet.AddRow(1, ["time", .. sensors.Select(row => $"{wide.Cell(row, 0)} {wide.Cell(row, 1)} ({wide.Cell(row, 2)})")]);
        for (var column = FirstTime; column < wide.Width(0); column++)
        {
            for (var row = 0; row < wide.Rows; row++)
            {
                sheet.Add(wide.Cell(row, column));
            }

            sheet.EndRow(column + 1);
        }

        return sheet;
    }
}
