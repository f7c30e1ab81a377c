using System.CommandLine;
using Twin.BatteryTwin;
using Twin.Cli.Terminal;
using Twin.Scenarios;
using static System.FormattableString;

namespace Twin.Cli.Commands;

internal static class AgeCommand
{
    public static Command Create(Output output)
    {
        var path = new Argument<string>("PROFILE")
        {
            Description = "A table with the columns hour, soc (0 to 1) and temp_c, in even steps.",
        };
        var set = CommonOptions.Set();
        var command = new Command(
            "age",
            "Run a profile of SoE and temperature through the cell that battery.model names."
        )
        {
            path,
            set,
        };
        command.SetAction(parsed =>
        {
            var scenario = Settings.Resolve(parsed.Assignments(set));
            var (profile, notes) = AgeProfileReader.Read(UserFiles.Read(parsed.GetRequiredValue(path), "PROFILE"));
            var (opening, closing, excursions) = profile.Through(Population.BaseOf(scenario));
            var result = new Result(
                Losses.Of(closing).Health,
                100 * (closing.CalendarLoss - opening.CalendarLoss),
                100 * (closing.CycleLoss - opening.CycleLoss),
                closing.EquivalentFullCycles - opening.EquivalentFullCycles,
                [.. notes, .. excursions]
            );
            Array.ForEach(result.Warnings, output.Warn);
            if (parsed.WantsJson())
            {
                output.Json(result);
                return;
            }

            output.Table(
                [
                    $"battery.model {Settings.JsonValue(scenario, "battery.model")}",
                    Invariant($"after {profile.Hours / 24:0.##} days"),
                ],
                [
                    ["Capacity left", Invariant($"{100 * result.CapacityShare:F2} %")],
                    ["Calendar loss", Invariant($"{result.CalendarLossPct:F3} %")],
                    ["Cycle loss", Invariant($"{result.CycleLossPct:F3} %")],
                    ["Equivalent full cycles", Invariant($"{result.EquivalentFullCycles:F1}")],
                ]
            );
        });
        return command;
    }

    /// <summary>The losses and cycles are the profile's own; the capacity also counts a used battery's past.</summary>
    private sealed record Result(
        double CapacityShare,
        double CalendarLossPct,
        double CycleLossPct,
        double EquivalentFullCycles,
        string[] Warnings
    );
}
