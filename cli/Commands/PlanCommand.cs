using System.CommandLine;
using System.Globalization;
using Twin.BatteryTwin;
using Twin.Cli.Hosts;
using Twin.Cli.Terminal;
using Twin.Contracts;
using Twin.Optimizer;
using Twin.Scenarios;

namespace Twin.Cli.Commands;

internal static class PlanCommand
{
    public static Command Create(Output output)
    {
        var path = new Argument<string>("STAYS")
        {
            Description = "A .json file with one stay, or a .jsonl file with one on each line.",
        };
        var set = CommonOptions.Set();
        var server = HostOptions.ServerOption();
        var command = new Command("plan", "Plan one stay, or each line of a .jsonl file.") { path, set, server };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var overrides = parsed.Assignments(set).ToArray();
                var input = UserFiles.Read(parsed.GetRequiredValue(path), "STAYS");
                var file = StayReader.Read(input, overrides);
                var plans = parsed.GetValue(server) is { } url
                    ? await RemoteHost.PlanAsync(url, input, overrides, output, cancellation)
                    : file.Stays.Select(stay => StayPlanning.Plan(WearPricing.Price(stay)));
                if (parsed.WantsJson())
                {
                    foreach (var plan in plans)
                    {
                        output.Json(plan, oneLine: file.IsLines);
                    }
                }
                else if (file.Stays is [var stay])
                {
                    ShowSteps(output, stay, plans.Single());
                }
                else
                {
                    ShowTotals(output, [.. plans]);
                }
            }
        );
        return command;
    }

    private static void ShowSteps(Output output, StayToPlan stay, StayPlan plan)
    {
        var flows = plan.Flows;
        double[][] columns =
        [
            flows.GridToVehicleKwh,
            flows.PvToVehicleKwh,
            flows.VehicleToHomeKwh,
            flows.VehicleToGridKwh,
            flows.GridToHomeKwh,
            flows.PvToHomeKwh,
            flows.PvToGridKwh,
            flows.PvCurtailedKwh,
        ];
        output.Table(
            [
                "Step",
                "Buy\n€/kWh",
                "Grid\nto car",
                "PV\nto car",
                "Car to\nhome",
                "Car to\ngrid",
                "Grid to\nhome",
                "PV to\nhome",
                "PV to\ngrid",
                "PV cur-\ntailed",
                "SoE\n%",
            ],
            plan.Soe.Select(
                IEnumerable<string> (soe, step) =>
                    [
                        Number(step, 0),
                        Number(stay.BuyEurPerKwh[step], 3),
                        .. columns.Select(kwh => kwh[step] == 0 ? "" : Number(kwh[step], 2)),
                        Number(100 * soe, 1),
                    ]
            )
        );
        output.Line($"Flows are kWh in each step of {Number(stay.StepMinutes, 0)} minutes; SoE is at the step's end.");
        output.Line(
            $"Objective €{Number(plan.ObjectiveEur, 2)}, energy cost €{Number(plan.EnergyCostEur, 2)}, "
                + $"shortfall at pickup {Number(plan.ShortfallKwh, 2)} kWh."
        );
        NoteWorkLimit(output, [plan]);
    }

    private static void NoteWorkLimit(Output output, IEnumerable<StayPlan> plans)
    {
        var count = plans.Count(plan => plan.CutShort);
        if (count > 0)
        {
            output.Note(
                $"Plans that the planner's work limit cut short: {Number(count, 0)}. "
                    + "They hold every limit, but may cost more than the best plan."
            );
        }
    }

    private static void ShowTotals(Output output, StayPlan[] plans)
    {
        output.Table(
            ["Stay", "Steps", "Objective €", "Energy cost €", "Shortfall kWh", "Pickup SoE %"],
            plans.Select(
                IEnumerable<string> (plan, index) =>
                    [
                        Number(index + 1, 0),
                        Number(plan.Soe.Length, 0),
                        Number(plan.ObjectiveEur, 2),
                        Number(plan.EnergyCostEur, 2),
                        Number(plan.ShortfallKwh, 2),
                        Number(100 * plan.Soe[^1], 1),
                    ]
            )
        );
        NoteWorkLimit(output, plans);
        output.Note("Add --json for every step's flows.");
    }

    // Adding zero turns a negative zero into a plain one.
    private static string Number(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
