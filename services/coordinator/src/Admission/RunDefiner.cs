using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Tariffs;

namespace Twin.Coordinator.Admission;

/// <summary>Makes a new run from its settings and inputs.</summary>
internal static class RunDefiner
{
    public static Run Define(
        string id,
        Scenario scenario,
        RunInputs inputs,
        InputFile? model,
        string? modelSha256,
        int threads
    )
    {
        var timeline = inputs.Timeline;
        var definition = new RunDefinition(
            RunDefinition.CurrentFormat,
            [new(0, scenario, [], modelSha256)],
            CohortLayout.For(scenario, timeline.StepMinutes, threads),
            ThisBuild.Provenance,
            new(
                Clocks.Iso(timeline.Start),
                Clocks.Iso(timeline.End),
                timeline.StepMinutes,
                timeline.Steps,
                timeline.Days
            ),
            inputs.Origins,
            [
                .. inputs.Warnings,
                .. WindowsOutside(scenario.Feeder, timeline),
                .. OutageTable.Warnings(scenario.Feeder, timeline),
            ],
            ParentRunId: null
        );
        var spot = PriceTable.OfSpot(inputs.SpotEurPerKwh);
        var run = Run.Priced(
            id,
            definition,
            new(timeline, spot, inputs.LoadsKwh, inputs.IrradianceWPerM2, inputs.TempC, inputs.Trips, model?.Content)
            {
                WarmUp = inputs.WarmUp,
                Network = inputs.Network,
                ReservePrices = inputs.ReservePrices,
            }
        );
        return run.WithWarnings([.. run.Tariffs.Check(), .. UnusedMeters(run)]);
    }

    public static IEnumerable<string> WindowsOutside(FeederSettings feeder, Timeline timeline) =>
        feeder
            .Windows.Where(
                (window, index) => FeederLimitTable.StepsOf(window, index, timeline) is var (from, to) && from >= to
            )
            .Select(window =>
                $"The feeder window from {window.Start} to {window.End} lies outside the period, and has no effect."
            );

    // Drawing every home here also turns one that cannot be set up into a refusal, rather than a run that fails midway.
    private static IEnumerable<string> UnusedMeters(Run run)
    {
        var (given, used) = (
            run.Inputs.LoadsKwh.Length,
            Enumerable.Range(0, run.Cohorts.Count).SelectMany(cohort => run.HomesOf(0, cohort).Loads).Distinct().Count()
        );
        return used < given
            ?
            [
                $"The homes use only {used} of the {given} meter files. Each takes one; the setting homes says how many there are.",
            ]
            : [];
    }
}
