using System.Text.Json;
using Twin.BatteryTwin;
using Twin.Contracts;
using Twin.Optimizer;
using Twin.Scenarios;

namespace Twin.Benchmarks;

/// <summary>How far the near-optimal planners lie above the optimum.</summary>
internal sealed class RefereeGaps : IBenchmark
{
    // The referee's integer programs take minutes for longer stays.
    private const int MostIntegerSteps = 20;

    public string Name => "referee";

    public Task RunAsync(Bench bench)
    {
        var referenceEur = File.ReadLines(Bench.Shared("cases/chargers.jsonl"))
            .Select(line => JsonElement.Parse(line))
            .Select(json =>
                ObjectiveEur(StayReader.Read(json, []))
                - json.GetProperty("expected").GetProperty("objectiveEur").GetDouble()
            )
            .ToArray();
        bench.Report("Reference stays behind real chargers, mean gap", referenceEur.Average(), "€", atMost: 0.02);
        bench.Report("  largest", referenceEur.Max(), "€", atMost: 0.15);

        var seeds = Enumerable.Range(0, 200).ToArray();
        Report(bench, "under peak charges", seeds.Select(seed => RandomStays.WithPeaks(RandomStays.Of(seed), seed)));
        var chargers = seeds.Select(seed => RandomStays.WithPeaks(RandomStays.WithCharger(seed), seed));
        Report(bench, "with real chargers too", chargers.Where(stay => stay.LoadKwh.Length <= MostIntegerSteps));
        return Task.CompletedTask;
    }

    private static void Report(Bench bench, string what, IEnumerable<StayToPlan> stays)
    {
        var gapsEur = stays
            .Select(stay => ObjectiveEur(stay) - ObjectiveEur(stay with { Solver = PlanningSolver.OrTools }))
            .ToArray();
        bench.Report($"{gapsEur.Length} random stays {what}, mean gap", gapsEur.Average(), "€");
        bench.Report("  largest", gapsEur.Max(), "€");
    }

    private static double ObjectiveEur(StayToPlan stay) => StayPlanning.Plan(WearPricing.Price(stay)).ObjectiveEur;
}
