using Twin.BatteryTwin;
using Twin.Contracts;
using Twin.Optimizer;

namespace Twin.Benchmarks;

/// <summary>The exact planner against its referee, on more random stays than the tests have time for.</summary>
internal sealed class SolverAgreement : IBenchmark
{
    public string Name => "solvers";

    public Task RunAsync(Bench bench)
    {
        static double ObjectiveEur(StayToPlan stay, PlanningSolver solver) =>
            StayPlanning.Plan(WearPricing.Price(stay with { Solver = solver })).ObjectiveEur;
        var worstEur = Enumerable
            .Range(0, 20_000)
            .Select(seed => RandomStays.Of(seed))
            .Max(stay =>
                Math.Abs(ObjectiveEur(stay, PlanningSolver.Auto) - ObjectiveEur(stay, PlanningSolver.OrTools))
            );
        bench.Report("Planner: largest difference from OR-Tools on 20,000 random stays", worstEur, "€", atMost: 1e-4);
        return Task.CompletedTask;
    }
}
