namespace Twin.Optimizer;

/// <summary>
/// Rules out battery levels that no good plan passes. Getting to a level costs at least what it does on the steps'
/// convex hulls; where that and the exact cost of going on exceed a budget, the level is dropped, and with it most
/// convex runs.
/// </summary>
internal sealed class Corridor
{
    private readonly CurveStore _arriving = new();
    private Knot[] _merged = [];

    /// <summary>Returns the least that any plan can cost, in the curves' terms.</summary>
    public double Survey(StayProblem problem, CurveStore hulls)
    {
        var steps = problem.Steps;
        var hold = problem.Terms.Hold;
        var wearWeight = problem.Terms.WearWeight;
        Span<Knot> mirrored = stackalloc Knot[StepCurve.MaxKnots];
        Span<double> unused = stackalloc double[StepCurve.MaxKnots];
        ReadOnlySpan<Knot> arriving = [new(problem.StartKwh, 0, 0)];
        _arriving.Clear(steps.Length);
        for (var t = 0; t < steps.Length; t++)
        {
            // Merging looks back from the level after a move, so going forward takes the move's opposite.
            var hull = hulls[t];
            for (var j = 0; j < hull.Length; j++)
            {
                mirrored[hull.Length - 1 - j] = new(-hull[j].Kwh, hull[j].Eur, j > 0 ? -hull[j - 1].Slope : 0);
            }

            var merged = Buffers.Reserve(ref _merged, arriving.Length + hull.Length);
            merged = merged[..Curves.Merge(arriving, mirrored[..hull.Length], merged, unused)];
            var room = _arriving.Room(merged.Length + hold.Length);
            arriving = _arriving.Keep(
                t,
                Curves.AddHold(
                    merged,
                    steps[t].LowestKwh,
                    steps[t].HighestKwh,
                    hold,
                    wearWeight * steps[t].HoldHours,
                    room
                )
            );
        }

        var leaving = Buffers.Reserve(ref _merged, arriving.Length + problem.Leaving.Length);
        var knots = Curves.AddHold(arriving, arriving[0].Kwh, arriving[^1].Kwh, problem.Leaving, 1, leaving);
        var leastEur = double.PositiveInfinity;
        foreach (var knot in leaving[..knots])
        {
            leastEur = Math.Min(leastEur, knot.Eur);
        }

        return leastEur;
    }

    /// <summary>The range of levels after a step that keep within the budget; false if there are none.</summary>
    /// <param name="onward">The cost of the later steps.</param>
    public bool TryRange(int step, ReadOnlySpan<Knot> onward, double budgetEur, out double fromKwh, out double toKwh)
    {
        var arriving = _arriving[step];
        var kwh = Math.Max(arriving[0].Kwh, onward[0].Kwh);
        var endKwh = Math.Min(arriving[^1].Kwh, onward[^1].Kwh);
        var i = Curves.SegmentAt(arriving, kwh);
        var j = Curves.SegmentAt(onward, kwh);
        var overEur = arriving[i].At(kwh) + onward[j].At(kwh) - budgetEur;
        (fromKwh, toKwh) =
            overEur <= 0 && kwh <= endKwh + StayProblem.DustKwh
                ? (kwh, kwh)
                : (double.PositiveInfinity, double.NegativeInfinity);
        while (kwh < endKwh)
        {
            var nextKwh = double.MinNative(arriving[i + 1].Kwh, onward[j + 1].Kwh);
            var nextOverEur = arriving[i].At(nextKwh) + onward[j].At(nextKwh) - budgetEur;
            if (overEur <= 0 || nextOverEur <= 0)
            {
                toKwh =
                    overEur <= 0 == nextOverEur <= 0
                        ? nextKwh
                        : kwh + ((nextKwh - kwh) * overEur / (overEur - nextOverEur));
                fromKwh = double.MinNative(fromKwh, toKwh);
                toKwh = nextOverEur <= 0 ? nextKwh : toKwh;
            }

            kwh = nextKwh;
            overEur = nextOverEur;
            i += arriving[i + 1].Kwh <= kwh ? 1 : 0;
            j += onward[j + 1].Kwh <= kwh ? 1 : 0;
        }

        return fromKwh <= toKwh;
    }
}
