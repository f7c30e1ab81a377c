namespace Twin.Optimizer;

/// <summary>
/// Plans steps whose costs are all convex. The cost of the rest of the stay is then convex in the battery's level, and all
/// that a step needs to remember is the level up to which each of its segments pays.
/// </summary>
internal sealed class ConvexPass
{
    private Knot[] _before = [];
    private Knot[] _after = [];
    private double[] _targetsKwh = [];
    private int[] _firstTargets = [];

    /// <summary>Writes the battery's change in as many of the first steps as <paramref name="batteryKwh"/> holds.</summary>
    /// <returns>The whole plan's cost in the curves' terms.</returns>
    public double Plan(StayProblem problem, CurveStore costs, Span<double> batteryKwh)
    {
        var steps = problem.Steps;
        var (hold, wearWeight) = (problem.Terms.Hold, problem.Terms.WearWeight);
        var firstTargets = Buffers.Reserve(ref _firstTargets, steps.Length);
        var end = problem.EndCurve();
        var before = Buffers.Reserve(ref _before, end.Length);
        end.CopyTo(before);
        for (int t = steps.Length - 1, targets = 0; t >= 0; t--)
        {
            ref readonly var step = ref steps[t];
            Span<Knot> after;
            if (step.HoldHours > 0)
            {
                var hours = wearWeight * step.HoldHours;
                after = Buffers.Reserve(ref _after, before.Length + hold.Length);
                after = after[..Curves.AddHold(before, step.LowestKwh, step.HighestKwh, hold, hours, after)];
            }
            else
            {
                after = Curves.Cut(before, step.LowestKwh, step.HighestKwh);
                SwapBuffers();
            }

            var cost = costs[t];
            firstTargets[t] = targets;
            targets += cost.Length;
            var targetsKwh = Buffers.Reserve(ref _targetsKwh, targets)[firstTargets[t]..];
            before = Buffers.Reserve(ref _before, after.Length + cost.Length);
            before = before[..Curves.Merge(after, cost, before, targetsKwh)];
        }

        var levelKwh = problem.StartKwh;
        for (var t = 0; t < batteryKwh.Length; t++)
        {
            levelKwh += batteryKwh[t] = Choose(costs[t], _targetsKwh.AsSpan(firstTargets[t]), levelKwh);
        }

        return Curves.At(before, problem.StartKwh);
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
