using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>Plans a stay by its home's strategy, with the chosen solver. One thread uses it at a time.</summary>
internal sealed class Planner
{
    [ThreadStatic]
    private static Planner? _ofThread;

    private readonly ExactPlanner _exact = new();
    private readonly PeakShortcuts _shortcuts;

    public Planner() => _shortcuts = new(_exact);

    /// <summary>Saves growing new buffers for every message; no plan depends on what they held.</summary>
    public static Planner OfThread => _ofThread ??= new();

    /// <summary>Writes as many of the plan's first moves as <paramref name="moves"/> holds.</summary>
    public void Plan(StayProblem problem, PlanningSolver solver, Span<StepMove> moves)
    {
        if (problem.Terms.Setup.Strategy == Strategy.Uncontrolled)
        {
            ChargeFlatOut(problem, moves);
        }
        else if (solver == PlanningSolver.Auto && problem.Peaks is null)
        {
            _exact.Plan(problem, moves);
        }
        else if (solver == PlanningSolver.OrTools || !_shortcuts.TryPlan(problem, problem.Peaks!, moves))
        {
            OrToolsPlanner.Plan(problem, moves);
        }
    }

    private static void ChargeFlatOut(StayProblem problem, Span<StepMove> moves)
    {
        var terms = problem.Terms;
        var missingKwh = terms.ToVehicle((terms.Setup.Ev.TargetSoe * terms.CapacityKwh) - problem.StartKwh);
        for (var t = 0; t < moves.Length; t++)
        {
            ref readonly var step = ref problem.Steps[t];
            var vehicleKwh = Math.Min(missingKwh, step.MaxChargeKwh) is var kwh and >= StayProblem.DustKwh ? kwh : 0;
            missingKwh -= vehicleKwh;
            moves[t] = PvUse.Unplanned(terms, step.LoadKwh, step.PvKwh, vehicleKwh, step.Prices.Sell);
        }
    }
}
