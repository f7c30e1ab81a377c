using Twin.Contracts;
using Twin.Coordinator.Tariffs;
using Twin.Kernel;

namespace Twin.Coordinator.Definitions;

/// <summary>Makes a new run from its settings and inputs.</summary>
internal static class RunDefiner
{
    public static Run Define(string id, Scenario scenario, RunInputs inputs, InputFile? model, string? modelSha256, int threads)
    {
        var timeline = inputs.Timeline;
        var definition = new RunDefinition(
            RunDefinition.CurrentFormat,
            [new(0, scenario, [], modelSha256)],
            CohortLayout.For(scenario, timeline.StepMinutes, threads),
            Provenance.Here,
            new(Clocks.Iso(timeline.Start), Clocks.Iso(timeline.End), timeline.StepMinutes, timeline.Steps, timeline.Days),
            inputs.Origins,
            [.. inputs.Warnings, .. WindowsOutside(scenario.Feeder, timeline)],
            ParentRunId: null);
        var paid = new Tariff(scenario.Tariff, timeline, inputs.SpotEurPerKwh).Prices;
        var run = new Run(id, definition, new(timeline, paid, inputs.LoadsKwh, inputs.IrradianceWPerM2, inputs.TempC, inputs.Trips, model?.Content));
        RequireEveryHome(run);
        return run;
    }

    public static IEnumerable<string> WindowsOutside(FeederSettings feeder, Timeline timeline) => feeder.Windows
        .Where((window, index) => FeederLimitTable.StepsOf(window, index, timeline) is var (from, to) && from >= to)
        .Select(window => $"The feeder window from {window.Start} to {window.End} lies outside the period, and has no effect.");

    // Drawing the homes now turns a home that cannot be set up into a refusal, rather than a run that fails midway.
    private static void RequireEveryHome(Run run)
    {
        for (var cohort = 0; cohort < run.Cohorts.Count; cohort++)
        {
            run.HomesOf(0, cohort);
        }
    }
}
