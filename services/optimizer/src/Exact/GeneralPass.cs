using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// Plans any steps, convex or not, and a car that starts above its ceiling. A step's cost and the cost of the rest of
/// the stay are split into convex runs; each pair is merged, and the lowest of the results counts.
/// </summary>
internal sealed class GeneralPass
{
    // Weeks of one price that pays for cycling can make a curve grow without end. Two days of ordinary quarter hours
    // need about 200.
    private const int MaxKnots = 4096;

    private readonly CurveStore _after = new();
    private readonly Envelope _ofRun = new();
    private readonly Envelope _before = new();
    private Knot[] _merged = [];
    private Knot[] _belowCeiling = [];

    /// <summary>
    /// Writes the battery's change in as many of the first steps as <paramref name="batteryKwh"/> holds.
    /// </summary>
    /// <param name="corridor">Null to search every level.</param>
    /// <returns>
    /// The plan's cost in the curves' terms, or infinity where the corridor holds no plan. Within the budget, it is the
    /// optimum.
    /// </returns>
    public double Plan(
        StayProblem problem,
        CurveStore costs,
        Span<double> batteryKwh,
        Corridor? corridor = null,
        double budgetEur = 0
    )
    {
        var steps = problem.Steps;
        var hold = problem.Terms.Hold;
        var wearWeight = problem.Terms.WearWeight;
        _after.Clear(steps.Length);
        var before = problem.EndCurve();
        for (var t = steps.Length - 1; t >= 0; t--)
        {
            var fromKwh = steps[t].LowestKwh;
            var toKwh = steps[t].HighestKwh;
            if (corridor?.TryRange(t, before, budgetEur, out fromKwh, out toKwh) == false)
            {
                return double.PositiveInfinity;
            }

            var room = _after.Room(before.Length + hold.Length);
            var knots = Curves.AddHold(before, fromKwh, toKwh, hold, wearWeight * steps[t].HoldHours, room);
            if (knots > MaxKnots)
            {
                WorkCancellation.ThrowIfRequested();
                problem.IsCutShort = true;
                knots = Curves.Halve(room[..knots]);
            }

            var after = _after.Keep(t, knots);
            before = t > 0 ? Before(problem, after, costs[t]) : default;
        }

        var levelKwh = problem.StartKwh;
        var planEur = 0.0;
        for (var t = 0; t < batteryKwh.Length; t++)
        {
            (batteryKwh[t], var eur) = Choose(
                _after[t],
                costs[t],
                levelKwh,
                Math.Max(0, problem.CeilingKwh - levelKwh)
            );
            levelKwh = levelKwh + batteryKwh[t];
            planEur = t == 0 ? eur : planEur;
        }

        return planEur;
    }

    // The sum of the two curves bends only at their knots, so the best move is at one of them.
    private static (double Kwh, double Eur) Choose(
        ReadOnlySpan<Knot> after,
        ReadOnlySpan<Knot> cost,
        double levelKwh,
        double roomKwh
    )
    {
        var kwh = Math.Max(cost[0].Kwh, after[0].Kwh - levelKwh);
        var endKwh = Math.Min(Math.Min(cost[^1].Kwh, roomKwh), after[^1].Kwh - levelKwh);
        var i = Curves.SegmentAt(after, levelKwh + kwh);
        var j = Curves.SegmentAt(cost, kwh);
        var bestKwh = kwh;
        var bestEur = after[i].At(levelKwh + kwh) + cost[j].At(kwh);
        while (kwh < endKwh)
        {
            var afterKwh = after[i + 1].Kwh - levelKwh;
            var costKwh = cost[j + 1].Kwh;
            kwh = Math.Min(Math.Min(afterKwh, costKwh), endKwh);
            var eur = after[i].At(levelKwh + kwh) + cost[j].At(kwh);
            if (eur < bestEur + (Math.Abs(kwh) < Math.Abs(bestKwh) ? Curves.TieEur : -Curves.TieEur))
            {
                bestKwh = kwh;
                bestEur = eur;
            }

            i += afterKwh <= kwh ? 1 : 0;
            j += costKwh <= kwh ? 1 : 0;
        }

        return (bestKwh, bestEur);
    }

    // Runs are taken from the greatest charge down, so that their results start in rising order.
    private ReadOnlySpan<Knot> Before(StayProblem problem, ReadOnlySpan<Knot> after, ReadOnlySpan<Knot> cost)
    {
        var crossesCeiling = after[^1].Kwh > problem.CeilingKwh + Curves.SliverKwh;
        _before.Clear();
        var end = cost.Length - 1;
        do
        {
            var start = Math.Max(0, end - 1);
            while (
                start > 0
                && cost[start].Slope >= cost[start - 1].Slope - Curves.SlopeTie
                && !(crossesCeiling && cost[start].Kwh == 0)
            )
            {
                start--;
            }

            var run = cost[start..(end + 1)];
            if (!crossesCeiling || run[^1].Kwh <= 0)
            {
                AddRun(after, run);
            }
            else if (after[0].Kwh <= problem.CeilingKwh)
            {
                var below = Buffers.Reserve(ref _belowCeiling, after.Length + problem.Terms.Hold.Length);
                AddRun(
                    below[..Curves.AddHold(after, after[0].Kwh, problem.CeilingKwh, problem.Terms.Hold, 0, below)],
                    run
                );
            }

            end = start;
        } while (end > 0);

        // A car that cannot discharge may still idle above the ceiling.
        if (crossesCeiling && cost[0].Kwh == 0 && cost.Length > 1)
        {
            AddRun(after, cost[..1]);
        }

        return _before.Curve;
    }

    private void AddRun(ReadOnlySpan<Knot> after, ReadOnlySpan<Knot> run)
    {
        Span<double> unused = stackalloc double[StepCurve.MaxKnots];
        var merged = Buffers.Reserve(ref _merged, after.Length + run.Length);
        var envelope = _before.Curve.IsEmpty ? _before : _ofRun;
        envelope.Clear();
        var start = 0;
        do
        {
            var end = Curves.RunEnd(after, start);
            envelope.Add(merged[..Curves.Merge(after[start..(end + 1)], run, merged, unused)]);
            start = end;
        } while (start < after.Length - 1);

        if (envelope != _before)
        {
            _before.Add(envelope.Curve);
        }
    }
}
