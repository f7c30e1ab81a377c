using System.Globalization;
using Twin.Inputs.Tables;
using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Series;

/// <summary>
/// Australia's meter data file. A 200 record names a meter's register, each 300 record below it holds a day's values,
/// and 400 records give the quality of ranges of those.
/// </summary>
internal sealed class Nem12(Sheet records)
{
    public const string Format = "nem12";

    private const int TopRows = 20;
    private const int MeterField = 1;
    private const int SuffixField = 4;
    private const int UnitField = 7;
    private const int MinutesField = 8;
    private const int FirstValue = 2;

    private readonly Sheet _sheet = records.Reshaped(Format);

    /// <summary>A sheet with a row for each value; null for another kind of file.</summary>
    public static Sheet? Read(Sheet records)
    {
        var isNem12 = Enumerable
            .Range(0, Math.Min(records.Rows - 1, TopRows))
            .Any(row =>
                records.Cell(row, 0) is "200"
                && records.Cell(row + 1, 0) is "300"
                && records.Width(row) > MinutesField
                && records.Width(row + 1) > 24
            );
        return isNem12 ? new Nem12(records).Unfold() : null;
    }

    /// <summary>A suffix's letter says what is measured, and its digit on which circuit.</summary>
    private static string RegisterOf(ReadOnlySpan<char> suffix) =>
        suffix switch
        {
            "E1" => "E1 import",
            ['E', ..] => $"{suffix} circuit",
            ['B', ..] => $"{suffix} export",
            ['Q' or 'K', ..] => $"{suffix} reactive",
            _ => suffix.ToString(),
        };

    private Sheet Unfold()
    {
        _sheet.HeaderRow = 0;
        _sheet.AddRow(0, "nmi", "register", "date", "start time", "resolution", "unit", "value");
        var register = -1;
        for (var row = 0; row < records.Rows; row++)
        {
            if (records.Cell(row, 0) is "200")
            {
                register = row;
            }
            else if (records.Cell(row, 0) is "300")
            {
                AddDay(row, register >= 0 ? register : throw Broken(row, "no 200 record stands above it"));
            }
            else if (register >= 0 && records.Width(row) > 24)
            {
                throw Broken(row, "it has a day's values, and is no 300 record");
            }
        }

        return _sheet;
    }

    private void AddDay(int row, int register)
    {
        var minutes = Whole(register, MinutesField);
        var steps = minutes is 5 or 10 or 15 or 30 or 60
            ? 24 * 60 / minutes
            : throw Broken(register, "its interval is not 5, 15 or 30 minutes");
        var last = FirstValue + steps - 1;
        var endsAtLast = records.Width(row) > last && !Numeral.Looks(records.Cell(row, last + 1));
        if (!endsAtLast)
        {
            throw Broken(row, $"it does not hold the {steps} values of a day");
        }

        var isNull = NullSteps(row, steps);
        var date = records.Cell(row, 1);
        var day = date.Length == 8 ? $"{date[..4]}-{date[4..6]}-{date[6..]}" : date.ToString();
        var name = RegisterOf(records.Cell(register, SuffixField));
        var resolution = FormattableString.Invariant($"{minutes} min");
        for (var step = 0; step < steps; step++)
        {
            _sheet.Add(records.Cell(register, MeterField));
            _sheet.Add(name);
            _sheet.Add(day);
            _sheet.Add(TimeSpan.FromMinutes(step * minutes));
            _sheet.Add(resolution);
            _sheet.Add(records.Cell(register, UnitField));
            _sheet.Add(isNull[step] ? "" : records.Cell(row, FirstValue + step));
            _sheet.EndRow(records.Line(row));
        }
    }

    /// <summary>Quality N says that there is no reading, whatever number stands there.</summary>
    private bool[] NullSteps(int day, int steps)
    {
        var isNull = new bool[steps];
        Array.Fill(isNull, records.Cell(day, FirstValue + steps) is ['N', ..]);
        for (var row = day + 1; row < records.Rows && records.Cell(row, 0) is "400"; row++)
        {
            var first = Whole(row, 1);
            var last = Whole(row, 2);
            if (first < 1 || last < first || last > steps)
            {
                throw Broken(row, $"its intervals are not within 1 to {steps}");
            }

            isNull.AsSpan((first - 1)..last).Fill(records.Cell(row, 3) is ['N', ..]);
        }

        return isNull;
    }

    private int Whole(int row, int field) =>
        int.TryParse(records.Cell(row, field), CultureInfo.InvariantCulture, out var number) ? number : 0;

    private Kernel.BadInputException Broken(int row, string why) =>
        records.Refuse(row, $"this NEM12 record is broken: {why}. Download the file again.");
}
