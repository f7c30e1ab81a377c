using System.CommandLine;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Inputs;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Cli.Commands;

internal static class InspectCommand
{
    private const int MostGaps = 10;

    public static Command Create(Output output)
    {
        var path = new Argument<string>("FILE") { Description = "The file to read." };
        var role = new Option<string>("--as") { Description = "What the file holds.", Required = true };
        role.AcceptOnlyFromAmong("prices", "load", "irradiance", "temperature", "trips");
        var column = new Option<string>("--column")
        {
            Description = "Pick a column, area, sheet, meter or driver by part of its name.",
            HelpName = "NAME",
        };
        var unit = new Option<string>("--unit")
        {
            Description = "The values' unit, such as EUR/MWh, öre/kWh, Wh or kW.",
            HelpName = "UNIT",
        };
        var zone = new Option<string>("--zone")
        {
            Description = "The zone of times without an offset, such as UTC or Europe/Oslo.",
            HelpName = "ZONE",
        };
        var dates = new Option<string>("--dates")
        {
            Description = "The order of dates such as 01/02/2024.",
            HelpName = "day-first|month-first|year-first",
        };
        var stamps = new Option<string>("--stamps")
        {
            Description = "Where in its step a value's time lies.",
            HelpName = "start|middle|end",
        };
        var set = CommonOptions.Set();
        var command = new Command("inspect", "Show how a file is read.")
        {
            path,
            role,
            column,
            unit,
            zone,
            dates,
            stamps,
            set,
        };
        command.SetAction(parsed =>
        {
            var scenario = Settings.Resolve(parsed.Assignments(set));
            var file = UserFiles.ReadOrStream(parsed.GetRequiredValue(path), "FILE") with
            {
                Column = parsed.GetValue(column),
                Unit = parsed.GetValue(unit),
                TimeZone = parsed.GetValue(zone),
                Dates = parsed.GetValue(dates),
                Stamps = parsed.GetValue(stamps),
            };
            var found = Inspection.Of(
                new(
                    file,
                    Enum.Parse<Role>(parsed.GetRequiredValue(role), ignoreCase: true),
                    Clocks.Zone(scenario.TimeZone),
                    FlagSpelling.OfOneFile
                )
            );
            Array.ForEach(found.Warnings, output.Warn);
            if (parsed.WantsJson())
            {
                output.Json(found);
            }
            else
            {
                output.Table(["File", file.Name], Rows(found), alignRight: false);
            }
        });
        return command;
    }

    private static IEnumerable<string[]> Rows(Inspection found)
    {
        string Amount(double? value) => value is { } known ? $"{Words.Number(known)} {found.Unit}" : "none";
        yield return ["Format", found.Format];
        if (found.Column is not null)
        {
            yield return ["Column", found.Column];
        }

        if (found.Series > 1)
        {
            yield return ["Series", $"{found.Series} in the file"];
        }

        yield return ["Span", found.Start is null ? "none" : $"{found.Start} to {found.End}"];
        yield return found.StepMinutes is { } minutes
            ? ["Values", $"{Words.Count(found.Count, "value")}, {Words.Length(minutes * 60L)} each"]
            : ["Rows", Words.Number(found.Count)];
        yield return ["Mean", Amount(found.Mean)];
        yield return ["Lowest, highest", $"{Amount(found.Min)}, {Amount(found.Max)}"];
        yield return ["First, last", $"{Amount(found.First)}, {Amount(found.Last)}"];
        if (found.StepMinutes is not null)
        {
            var gaps = found
                .Gaps.Take(MostGaps)
                .Select(gap => $"{gap.Start} to {gap.End} ({Words.Count(gap.Steps, "step")})");
            yield return
            [
                "Gaps",
                string.Join('\n', gaps.DefaultIfEmpty("none"))
                    + (found.Gaps.Length > MostGaps ? $"\nand {found.Gaps.Length - MostGaps} more" : ""),
            ];
        }

        yield return ["Over time", found.Sparkline];
    }
}
