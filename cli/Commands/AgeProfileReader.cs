using Twin.BatteryTwin;
using Twin.Contracts;
using Twin.Inputs;
using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Cli.Commands;

/// <summary>Reads the profile of <c>twin age</c>: <c>hour,soc,temp_c</c>.</summary>
internal static class AgeProfileReader
{
    private const double ColdestC = -60;
    private const double HottestC = 80;

    // Hours are often written to a few decimals, which a step of five minutes does not fit.
    private const double StepTolerance = 0.02;

    // What a simulator's arithmetic leaves outside 0 to 1.
    private const double SocRounding = 1e-6;

    public static (AgingProfile Profile, string[] Warnings) Read(InputFile file)
    {
        var table = Table.Read(file, "hour", "soc", "temp_c");
        var hour = Column(file, table, "hour", "hour|hours");
        var soc = Column(file, table, "soc", "soc|soe|socpct|socpercent");
        int? temp =
            table.Labels.Count(label => !label.IsEmpty) > 2
                ? Column(file, table, "temp_c", "tempc|tempdegc|temperaturec|temperaturedegc")
                : null;
        if (table.Rows < 2)
        {
            throw new BadInputException(
                $"{file.Name}: it has {Words.Count(table.Rows, "row")} of values. "
                    + "A profile needs one for its start and one for the end of each step."
            );
        }

        var hours = Values(table, hour);
        var tempC = temp is { } column ? Temperatures(table, column) : Array.ConvertAll(hours, _ => ReferenceUse.TempC);
        return (
            new(hours[0], StepHours(table, hours), Shares(file, table, soc), tempC),
            temp is null ? [$"{file.Name} has no column temp_c, so the cell is held at 25 °C."] : []
        );
    }

    private static int Column(InputFile file, Table table, string name, string spellings) =>
        Enumerable.Range(0, table.Labels.Length).Where(column => table.Labels[column].Is(spellings)).ToArray() switch
        {
            [var column] => column,
            [] => throw new BadInputException(
                $"{file.Name}: it has no column {name}, only {Words.Choices(table.Names)}. "
                    + "Give it the header hour,soc,temp_c."
            ),
            _ => throw new BadInputException($"{file.Name}: it has more than one column {name}. Keep one of them."),
        };

    private static double[] Values(Table table, int column)
    {
        var values = table.Numbers(column);
        var row = Array.FindIndex(values, value => !double.IsFinite(value));
        return row < 0
            ? values
            : throw table.Refuse(row, $"it has no value for {Words.Quote(table.Labels[column].Text)}. Fill it in.");
    }

    private static double StepHours(Table table, double[] hours)
    {
        var first = hours[1] - hours[0];
        for (var row = 1; row < hours.Length; row++)
        {
            var step = hours[row] - hours[row - 1];
            var fault = step switch
            {
                <= 0 => "Hours must rise from row to row, and go on past 24 on later days.",
                _ when Math.Abs(step - first) > StepTolerance * first =>
                    $"The rows before it are {Words.Number(first)} h apart. Space all rows evenly.",
                > 24 => "Give at least one row a day, and count time in hours.",
                _ => null,
            };
            if (fault is not null)
            {
                throw table.Refuse(
                    row,
                    $"hour {Words.Number(hours[row])} follows hour {Words.Number(hours[row - 1])}. {fault}"
                );
            }
        }

        return (hours[^1] - hours[0]) / (hours.Length - 1);
    }

    private static double[] Shares(InputFile file, Table table, int column)
    {
        var values = Values(table, column);
        var label = table.Labels[column];
        var full = label.Text.Contains('%', StringComparison.Ordinal) || label.Has("pct|percent") ? 100 : 1;
        var row = Array.FindIndex(values, value => value / full is < -SocRounding or > 1 + SocRounding);
        if (row >= 0)
        {
            var fix =
                full == 1 && values[row] is > 1 and <= 100
                    ? "If it is in percent, head the column 'soc (%)'."
                    : "Correct it.";
            throw table.Refuse(
                row,
                $"soc is {Words.Quote(table.Cell(row, column))}, outside 0 to {Words.Number(full)}. {fix}"
            );
        }

        if (full == 100 && values.Max() is > 0 and <= 1)
        {
            throw new BadInputException(
                $"{file.Name}: column {Words.Quote(label.Text)} says percent, but never passes 1. "
                    + "If it holds shares, head it 'soc'."
            );
        }

        return Array.ConvertAll(values, value => Math.Clamp(value / full, 0, 1));
    }

    private static double[] Temperatures(Table table, int column)
    {
        var values = Values(table, column);
        var row = Array.FindIndex(values, value => value is < ColdestC or > HottestC);
        return row < 0
            ? values
            : throw table.Refuse(
                row,
                $"temp_c is {Words.Number(values[row])}, outside {Words.Number(ColdestC)} to {Words.Number(HottestC)}. "
                    + "Give it in °C, not kelvin or °F."
            );
    }
}
