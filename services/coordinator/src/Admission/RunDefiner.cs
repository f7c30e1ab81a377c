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
        )
        {
            Meters = inputs.Meters,
            Drivers = inputs.Drivers,
        };
        var spot = PriceTable.OfSpot(inputs.SpotEurPerKwh);
        var run = Run.Priced(
            id,
            definition,
            new(timeline, spot, inputs.LoadsKwh, inputs.IrradianceWPerM2, inputs.TempC, model?.Content)
            {
                Logs = inputs.Logs,
                WarmUp = inputs.WarmUp,
                Network = inputs.Network,
                ReservePrices = inputs.ReservePrices,
            }
        );
        // Drawing every home here turns one that cannot be set up into a refusal, rather than a run that fails midway.
        for (var cohort = 0; cohort < run.Cohorts.Count; cohort++)
        {
            run.HomesOf(0, cohort);
        }

        return run.WithWarnings(run.Tariffs.Check());
    }

    public static IEnumerable<string> WindowsOutside(FeederSettings feeder, Timeline timeline) =>
        feeder
            .Windows.Where(
                (window, index) => FeederLimitTable.StepsOf(window, index, timeline) is var (from, to) && from >= to
            )
            .Select(window =>
                $"The feeder window from {window.Start} to {window.End} lies outside the period, and has no effect."
            );
}
