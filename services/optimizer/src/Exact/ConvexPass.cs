namespace Twin.Optimizer;

/// <summary>
/// Plans steps whose costs are all convex. The cost of the rest of the stay is then convex in the battery's level, and
/// all that a step needs to remember is the level up to which each of its segments pays.
/// </summary>
internal sealed class ConvexPass
{
    private Knot[] _before = [];
    private Knot[] _after = [];
    private Knot[] _later = [];
    private double[] _targetsKwh = [];
    private int[] _firstTargets = [];
    private int _targets;
    private int _laterKnots;
    private int _laterTargets;
    private int _nearSteps;

    /// <summary>
    /// What the steps after the near ones cost, over the levels from which they can reach their floors.
    /// </summary>
    public ReadOnlySpan<Knot> Later => _later.AsSpan(0, _laterKnots);

    /// <summary>
    /// Writes the battery's change in as many of the first steps as <paramref name="batteryKwh"/> holds.
    /// </summary>
    /// <param name="nearSteps">How many of the first steps <see cref="PlanNear"/> may find changed.</param>
    /// <returns>The whole plan's cost in the curves' terms.</returns>
    public double Plan(StayProblem problem, CurveStore costs, Span<double> batteryKwh, int nearSteps = int.MaxValue)
    {
        Buffers.Reserve(ref _firstTargets, problem.Count);
        _nearSteps = Math.Min(nearSteps, problem.Count);
        _targets = 0;
        var later = problem.EndCurve();
        if (_nearSteps < problem.Count)
        {
            later = GoBack(problem, costs, later, _nearSteps..problem.Count);
        }

        _laterTargets = _targets;
        _laterKnots = later.Length;
        later.CopyTo(Buffers.Reserve(ref _later, later.Length));
        return PlanNear(problem, costs, batteryKwh);
    }

    /// <summary>The same again, after the costs of near steps have changed or their levels narrowed.</summary>
    public double PlanNear(StayProblem problem, CurveStore costs, Span<double> batteryKwh)
    {
        _targets = _laterTargets;
        var whole = GoBack(problem, costs, Later, .._nearSteps);
        var levelKwh = problem.StartKwh;
        for (var t = 0; t < batteryKwh.Length; t++)
        {
            levelKwh += batteryKwh[t] = Choose(costs[t], _targetsKwh.AsSpan(_firstTargets[t]), levelKwh);
        }

        return Curves.At(whole, problem.StartKwh);
    }

    private ReadOnlySpan<Knot> GoBack(StayProblem problem, CurveStore costs, ReadOnlySpan<Knot> later, Range range)
    {
        var steps = problem.Steps;
        var hold = problem.Terms.Hold;
        var before = Buffers.Reserve(ref _before, later.Length);
        later.CopyTo(before);
        for (var t = range.End.Value - 1; t >= range.Start.Value; t--)
        {
            ref readonly var step = ref steps[t];
            Span<Knot> after;
            if (step.HoldHours > 0)
            {
                var hours = problem.Terms.WearWeight * step.HoldHours;
                after = Buffers.Reserve(ref _after, before.Length + hold.Length);
                after = after[..Curves.AddHold(before, step.LowestKwh, step.HighestKwh, hold, hours, after)];
            }
            else
            {
                after = Curves.Cut(before, step.LowestKwh, step.HighestKwh);
                SwapBuffers();
            }

            var cost = costs[t];
            _firstTargets[t] = _targets;
            _targets += cost.Length;
            var targetsKwh = Buffers.Reserve(ref _targetsKwh, _targets)[_firstTargets[t]..];
            before = Buffers.Reserve(ref _before, after.Length + cost.Length);
            before = before[..Curves.Merge(after, cost, before, targetsKwh)];
        }

        return before;
    }

    private void SwapBuffers()
    {
        var used = _before;
        _before = _after;
        _after = used;
    }

    private static double Choose(ReadOnlySpan<Knot> cost, ReadOnlySpan<double> targetsKwh, double levelKwh)
    {
        for (var j = 0; j + 1 < cost.Length; j++)
        {
            if (targetsKwh[j] - levelKwh < cost[j + 1].Kwh)
            {
                return Math.Max(cost[j].Kwh, targetsKwh[j] - levelKwh);
            }
        }

        return cost[^1].Kwh;
    }
}
