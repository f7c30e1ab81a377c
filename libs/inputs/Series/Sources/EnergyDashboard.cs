using Twin.Inputs.Tables;
using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Series.Sources;

/// <summary>Home Assistant's energy dashboard exports a row for each sensor and a column for each time.</summary>
internal static class EnergyDashboard
{
    private const int FirstTime = 3;
    private const int TopRows = 20;

    /// <summary>The sheet with a row for each time; null if it is not such an export.</summary>
    public static Sheet? Turned(Sheet wide)
    {
        var header = Enumerable
            .Range(0, Math.Min(wide.Rows, TopRows))
            .FirstOrDefault(
                row =>
                    wide.Cell(row, 1) is "type"
                    && wide.Cell(row, 2) is "unit"
                    && Stamp.Looks(wide.Cell(row, FirstTime), numbersToo: false),
                -1
            );
        if (header < 0)
        {
            return null;
        }

        var sheet = new Sheet(wide.File, "column") { Format = "home-assistant", HeaderRow = 0 };
        var sensors = Enumerable.Range(header + 1, wide.Rows - header - 1).ToList();
        sheet.CheckSize(wide.Width(header), wide.Rows, (long)wide.Width(header) * wide.Rows);
        sheet.AddRow(
            1,
            ["time", .. sensors.Select(row => $"{wide.Cell(row, 0)} {wide.Cell(row, 1)} ({wide.Cell(row, 2)})")]
        );
        for (var column = FirstTime; column < wide.Width(header); column++)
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
