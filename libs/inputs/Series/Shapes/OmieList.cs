using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Series;

/// <summary>
/// OMIE's list of a day's prices has no header: a date, a step's number, Portugal's price and Spain's.
/// </summary>
internal static class OmieList
{
    /// <summary>The same rows below a header; null for another kind of file.</summary>
    public static Sheet? Read(Sheet list)
    {
        if (list.Cell(0, 0) is not "MARGINALPDBC")
        {
            return null;
        }

        var sheet = list.Reshaped();
        sheet.AddRow(1, "OMIE");
        sheet.HeaderRow = 1;
        sheet.AddRow(1, "year", "month", "day", "period", "Portugal PT (EUR/MWh)", "Spain España ES (EUR/MWh)");
        foreach (var row in Enumerable.Range(1, list.Rows - 1).Where(row => list.Width(row) > 1))
        {
            sheet.AddRow(list.Line(row), list.Cells(row));
        }

        return sheet;
    }
}
