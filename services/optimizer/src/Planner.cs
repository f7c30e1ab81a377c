using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>Plans a stay by its home's strategy, with the chosen solver. One thread uses it at a time.</summary>
internal sealed class Planner
{
    [ThreadStatic]
    private static Planner? _ofThread;

    private readonly ExactPlanner _exact = new();
    private readonly HullPlanner _hulls = new();
    private readonly ReservePlanner _reserves = new();
    private readonly ChargerPlanner _charger;
    private readonly PeakSearch _peaks;

    public Planner()
    {
        _charger = new(_hulls);
        _peaks = new(_hulls);
    }

    /// <summary>Saves growing new buffers for every message; no plan depends on what they held.</summary>
    public static Planner OfThread => _ofThread ??= new();

    /// <summary>Writes as many of the plan's first moves as <paramref name="moves"/> holds.</summary>
    public void Plan(StayProblem problem, PlanningSolver solver, Span<StepMove> moves)
    {
        if (problem.Terms.Setup.Strategy == Strategy.Uncontrolled)
        {
            ChargeFlatOut(problem, moves);
        }
        else if (problem.Reserve is { } reserve)
        {
            PlanWithReserve(problem, reserve, moves);
        }
        else if (solver == PlanningSolver.OrTools)
        {
            OrToolsPlanner.Plan(problem, moves);
        }
        else if (!problem.Terms.Charger.IsIdeal)
        {
            _charger.Finish(problem, problem.Peaks is null ? PlanOnHulls(problem) : _peaks.Choose(problem), moves);
        }
        else if (problem.Peaks is null)
        {
            _exact.Plan(problem, moves);
        }
        else
        {
            _peaks.Choose(problem);
            FinishUnderCaps(problem, moves);
        }
    }

    /// <summary>
    /// A valid plan in one pass, for a search that changes the adders many times: on the hulls, rounded to real moves,
    /// at the peak heights that <see cref="Plan"/> last chose for this problem.
    /// </summary>
    public void Replan(StayProblem problem, Span<StepMove> moves)
    {
        if (problem.Peaks is not null)
        {
            _peaks.Keep(problem);
        }
        else if (!problem.Terms.Charger.IsIdeal)
        {
            PlanOnHulls(problem);
        }
        else
        {
            _exact.Plan(problem, moves);
            return;
        }

        _hulls.Follow(problem, moves);
    }

    // The peaks' heights are chosen for energy alone, and reserve is planned within them.
    private void PlanWithReserve(StayProblem problem, HomeReserve reserve, Span<StepMove> moves)
    {
        if (problem.Peaks is not null)
        {
            _peaks.Choose(problem);
        }

        reserve.WakingEur = _reserves.Plan(problem, reserve.Prices, moves);
    }

    private double PlanOnHulls(StayProblem problem)
    {
        _hulls.Open(problem);
        return _hulls.Plan();
    }

    private void FinishUnderCaps(StayProblem problem, Span<StepMove> moves)
    {
        var hiddenEur = 0.0;
        for (var t = 0; t < _hulls.NearSteps; t++)
        {
            hiddenEur += _hulls.HiddenEur(t);
        }

        if (hiddenEur > PeakSearch.GapEur || problem.StartsAboveCeiling)
        {
            _exact.Plan(problem, moves);
        }
        else
        {
            _hulls.Follow(problem, moves);
        }
    }

    private static void ChargeFlatOut(StayProblem problem, Span<StepMove> moves)
    {
        var terms = problem.Terms;
        var levelKwh = problem.StartKwh;
        var missingKwh = terms.ToVehicle((terms.Setup.Ev.TargetSoe * terms.CapacityKwh) - levelKwh);
        for (var t = 0; t < moves.Length; t++)
        {
            ref readonly var step = ref problem.Steps[t];
            var wantedKwh = Math.Min(missingKwh, step.MaxChargeKwh);
            var vehicleKwh = wantedKwh >= StayProblem.DustKwh ? problem.RoundedUp(step, levelKwh, wantedKwh) : 0;
            if (vehicleKwh > 0)
            {
                // Each further step has its own overhead.
                missingKwh -= vehicleKwh;
                missingKwh += missingKwh > HomeTerms.NoMoveKwh ? terms.Charger.OverheadKwh : -missingKwh;
                levelKwh += terms.ToBattery(vehicleKwh);
            }

            moves[t] = PvUse.Unplanned(terms, step.LoadKwh, step.PvKwh, vehicleKwh, step.Prices.Sell);
        }
    }
}
