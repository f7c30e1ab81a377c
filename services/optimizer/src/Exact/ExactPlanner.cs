namespace Twin.Optimizer;

/// <summary>
/// The optimal plan of a stay whose steps are coupled only by the battery, by dynamic programming on piecewise-linear
/// curves. It keeps buffers from plan to plan, but no values. One thread uses it at a time.
/// </summary>
internal sealed class ExactPlanner
{
    // Keeps plans that tie with the best, and rounding, inside a corridor.
    private const double MarginEur = 1e-8;
    private const double Widening = 4;

    // A shorter stay is searched in full sooner than its corridor is found.
    private const int CorridorFromSteps = 16;

    private readonly CurveStore _costs = new();
    private readonly CurveStore _hulls = new();
    private readonly ConvexPass _convex = new();
    private readonly GeneralPass _general = new();
    private readonly Corridor _corridor = new();
    private readonly List<int> _nonConvexSteps = [];
    private double[] _batteryKwh = [];

    /// <summary>Writes as many of the plan's first moves as <paramref name="moves"/> holds.</summary>
    public void Plan(StayProblem problem, Span<StepMove> moves)
    {
        var steps = problem.Steps;
        var batteryKwh = Buffers.Reserve(ref _batteryKwh, steps.Length);
        WriteCosts(problem);
        if (_nonConvexSteps.Count == 0 && !problem.StartsAboveCeiling)
        {
            _convex.Plan(problem, _costs, batteryKwh[..moves.Length]);
        }
        else if (problem.StartsAboveCeiling)
        {
            _general.Plan(problem, _costs, batteryKwh[..moves.Length]);
        }
        else
        {
            var gapEur = PlanOnHulls(problem, batteryKwh);
            var isSolved =
                gapEur <= Curves.TieEur
                || (steps.Length >= CorridorFromSteps && PlanInCorridor(problem, gapEur, batteryKwh[..moves.Length]));
            if (!isSolved)
            {
                _general.Plan(problem, _costs, batteryKwh[..moves.Length]);
            }
        }

        var levelKwh = problem.StartKwh;
        for (var t = 0; t < moves.Length; t++)
        {
            moves[t] = problem.Settle(steps[t], ref levelKwh, batteryKwh[t], steps[t].CurtailToImportKwh);
        }
    }

    private void WriteCosts(StayProblem problem)
    {
        var steps = problem.Steps;
        _nonConvexSteps.Clear();
        _costs.Clear(steps.Length);
        for (var t = 0; t < steps.Length; t++)
        {
            _costs.Keep(t, StepCurve.Write(problem, steps[t], _costs.Room(StepCurve.MaxKnots), out var convex));
            if (!convex)
            {
                _nonConvexSteps.Add(t);
            }
        }
    }

    // No plan costs less than the best one on the steps' convex hulls. Returns how much more that plan really costs.
    private double PlanOnHulls(StayProblem problem, Span<double> batteryKwh)
    {
        _hulls.Clear(problem.Count);
        for (var t = 0; t < problem.Count; t++)
        {
            _hulls.Keep(t, Curves.Hull(_costs[t], _hulls.Room(StepCurve.MaxKnots)));
        }

        _convex.Plan(problem, _hulls, batteryKwh);
        var gapEur = 0.0;
        foreach (var t in _nonConvexSteps)
        {
            gapEur += Curves.At(_costs[t], batteryKwh[t]) - Curves.At(_hulls[t], batteryKwh[t]);
        }

        return gapEur;
    }

    // The optimum lies within the gap above the hulls' cost, and mostly near its bottom, so narrow corridors are tried
    // first.
    private bool PlanInCorridor(StayProblem problem, double gapEur, Span<double> batteryKwh)
    {
        var leastEur = _corridor.Survey(problem, _hulls);
        for (var slackEur = gapEur / Widening; slackEur < Widening * gapEur; slackEur *= Widening)
        {
            var budgetEur = leastEur + Math.Min(slackEur, gapEur) + MarginEur;
            var planEur = _general.Plan(problem, _costs, batteryKwh, _corridor, budgetEur + MarginEur);
            if (planEur <= budgetEur)
            {
                return true;
            }

            gapEur = Math.Min(gapEur, planEur - leastEur);
        }

        // Rounding can outgrow the margin when prices and energies are huge.
        return false;
    }
}
