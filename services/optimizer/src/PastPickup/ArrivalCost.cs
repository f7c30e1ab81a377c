namespace Twin.Optimizer;

/// <summary>What a whole stay costs for each level that the car may arrive with, on its steps' convex hulls.</summary>
internal sealed class ArrivalCost
{
    private Knot[] _before = [];
    private Knot[] _after = [];

    /// <summary>Convex, and up to a constant. It holds from the problem's own start up to the ceiling.</summary>
    public ReadOnlySpan<Knot> Of(StayProblem problem)
    {
        var terms = problem.Terms;
        Span<Knot> cost = stackalloc Knot[StepCurve.MaxKnots];
        Span<Knot> hull = stackalloc Knot[StepCurve.MaxKnots];
        Span<double> unused = stackalloc double[StepCurve.MaxKnots];
        ReadOnlySpan<Knot> before = Buffers.Reserve(ref _before, 2);
        _before[0] = new(0, 0, 0);
        _before[1] = new(problem.CeilingKwh, 0, 0);
        for (var t = problem.Count - 1; t >= 0; t--)
        {
            ref readonly var step = ref problem.Steps[t];
            var costKnots = StepCurve.Write(problem, step, cost, out _);
            var hullKnots = Curves.Hull(cost[..costKnots], hull);
            var holdHours = terms.WearWeight * step.HoldHours;
            var after = Buffers.Reserve(ref _after, before.Length + terms.Hold.Length);
            after = after[..Curves.AddHold(before, step.FloorKwh, problem.CeilingKwh, terms.Hold, holdHours, after)];
            var merged = Buffers.Reserve(ref _before, after.Length + hullKnots);
            before = merged[..Curves.Merge(after, hull[..hullKnots], merged, unused)];
        }

        return before;
    }
}
