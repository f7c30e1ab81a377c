using System.Globalization;
using System.Text.RegularExpressions;
using Twin.Inputs.Tables;
using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Series;

/// <summary>A header whose columns run through a day, by clock times or by the steps' numbers.</summary>
/// <param name="Clocks">Each column's time; null for a column that is known by its number.</param>
/// <param name="Unit">What the first column's name says beside its time.</param>
internal sealed partial record DayHeader(int Row, int First, string?[] Clocks, string Unit)
{
    private const int TopRows = 40;
    private const int MostLeadColumns = 20;
    private const int FewestSteps = 23;

    public int End => First + Clocks.Length;

    /// <summary>Null where the sheet has none.</summary>
    public static DayHeader? Find(Sheet sheet)
    {
        for (var row = 0; row < Math.Min(sheet.Rows - 1, TopRows); row++)
        {
            for (var first = 1; first <= Math.Min(MostLeadColumns, sheet.Width(row) - FewestSteps); first++)
            {
                if ((ByClocks(sheet, row, first) ?? ByNumbers(sheet, row, first)) is { } header)
                {
                    return header;
                }
            }
        }

        return null;
    }

    /// <summary>
    /// Whether its columns are the even steps of a whole day, named by their starts or by their ends.
    /// </summary>
    public bool IsWholeDay()
    {
        if (Clocks[0] is null)
        {
            return true;
        }

        var step = WallClock.Day / Clocks.Length;
        var times = Array.ConvertAll(Clocks, clock => Stamp.ClockOf(clock)!.Value.Seconds!.Value);
        return NumberedSteps.SecondsOf(Clocks.Length) == step
            && (times[0] == 0 || times[0] == step)
            && times.Index().All(time => (time.Item - times[0] - (time.Index * step)) % WallClock.Day == 0);
    }

    private static IEnumerable<string> CellsFrom(Sheet sheet, int row, int first) =>
        Enumerable.Range(first, sheet.Width(row) - first).Select(column => sheet.Cell(row, column).ToString());

    private static DayHeader? ByClocks(Sheet sheet, int row, int first)
    {
        var clocks = CellsFrom(sheet, row, first)
            .TakeWhile(cell => !Stamp.TryParse(cell, out _))
            .Select(cell => ClockText().Match(cell).Value)
            .TakeWhile(clock => clock.Length > 0 && Stamp.ClockOf(clock) is not null)
            .ToArray();
        if (clocks.Length < FewestSteps)
        {
            return null;
        }

        // A day's last step ends at the next midnight.
        if (Stamp.ClockOf(clocks[^1]) is { Seconds: 0, Until: null })
        {
            clocks[^1] = "24:00";
        }

        return new(row, first, clocks, ClockText().Replace(sheet.Cell(row, first).ToString(), ""));
    }

    private static DayHeader? ByNumbers(Sheet sheet, int row, int first)
    {
        var name = Numbered().Match(sheet.Cell(row, first).ToString());
        if (!name.Success)
        {
            return null;
        }

        var words = Numbered().Replace(name.Value, "${before} ${after}");
        var from = int.Parse(name.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
        bool Follows(Match cell, int index) =>
            cell.Success
            && cell.Groups["before"].Value == name.Groups["before"].Value
            && int.Parse(cell.Groups["number"].ValueSpan, CultureInfo.InvariantCulture) == from + index;
        var steps = CellsFrom(sheet, row, first).Select(cell => Numbered().Match(cell)).TakeWhile(Follows).Count();
        var areMeters = new Label(words).Has($"{Vocabulary.Customer}|{Vocabulary.Meter}");
        return from <= 1 && !areMeters && NumberedSteps.SecondsOf(steps) is not null
            ? new(row, first, new string?[steps], words)
            : null;
    }

    [GeneratedRegex(
        @"[0-9]{1,2}[:h][0-9]{2}(:[0-9]{2})?( ?[AP]M)?( ?[-–] ?[0-9]{1,2}[:h][0-9]{2}(:[0-9]{2})?)?"
            + @"|^[0-9]{1,2} ?[-–] ?[0-9]{1,2}$|^[0-9]{1,2} ?[AaPp][Mm]\b"
    )]
    private static partial Regex ClockText();

    [GeneratedRegex(@"^(?<before>\D{0,30})(?<number>[0-9]{1,3})(?<after>\D{0,30})$")]
    private static partial Regex Numbered();
}
