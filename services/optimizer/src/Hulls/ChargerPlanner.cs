using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// Plans a stay behind a charger with an overhead or a least power. The plan on the hulls is rounded to real moves,
/// and where that may be far from the optimum, branch and bound goes on. It keeps buffers, but no values.
/// </summary>
internal sealed class ChargerPlanner(HullPlanner hulls)
{
    /// <summary>
    /// The search ends when no plan can be better by more than the mixed steps' overhead, within these bounds.
    /// </summary>
    private const double LeastGapEur = 0.04;

    private const double MostGapEur = 0.12;

    /// <summary>A rounded plan this close to the hulls' is not worth another pass.</summary>
    private const double CloseEur = 0.01;

    /// <summary>A count, not a time, so that the plan is the same on every run.</summary>
    private const int MostPasses = 500;

    private const double TieEur = 1e-9;

    private readonly List<int> _mixedSteps = [];
    private StayProblem _problem = null!;
    private StepOptions[] _open = [];
    private StepMove[] _rounded = [];
    private double[] _relaxedKwh = [];
    private double[] _bestKwh = [];
    private double _bestEur;
    private double _gapEur;
    private int _passesLeft;

    /// <summary>
    /// Goes on from the hulls' plan, and writes as many of the first moves as <paramref name="moves"/> holds.
    /// </summary>
    /// <param name="leastEur">What <see cref="HullPlanner.Plan"/> returned for it.</param>
    public void Finish(StayProblem problem, double leastEur, Span<StepMove> moves)
    {
        _problem = problem;
        _bestEur = double.PositiveInfinity;
        _passesLeft = MostPasses;

        if (WorstStep() >= 0)
        {
            hulls.Options.CopyTo(Buffers.Reserve(ref _open, hulls.Problem.Count));
            hulls.BatteryKwh.CopyTo(Buffers.Reserve(ref _relaxedKwh, hulls.Problem.Count));
            hulls.BatteryKwh.CopyTo(Buffers.Reserve(ref _bestKwh, hulls.Problem.Count));
            _gapEur = GapEur();
            Round(leastEur);
            if (_bestEur > leastEur + _gapEur)
            {
                Reopen();
                Branch(leastEur);
            }

            _bestKwh.AsSpan(0, hulls.Problem.Count).CopyTo(hulls.BatteryKwh);
        }

        hulls.Follow(problem, moves);
    }

    // The hulls leave out part of that overhead, so no search would soon prove a plan closer. A feeder's prices can be
    // any size, and widen the gap with them.
    private double GapEur()
    {
        var overheadEur = 0.0;
        var steeredEur = 0.0;
        foreach (var t in _mixedSteps)
        {
            ref readonly var step = ref _problem.Steps[t];
            overheadEur += CloseEur + (_problem.Terms.Charger.OverheadKwh * Math.Abs(step.Prices.Buy));
            steeredEur += _problem.Terms.LeastKwh * Math.Abs(step.AdderEurPerKwh);
        }

        return Math.Clamp(overheadEur, LeastGapEur, MostGapEur) + steeredEur;
    }

    // Holds every step to the kind of move that rounding gives it, and then tries each mixed step the other way.
    private void Round(double leastEur)
    {
        var rounded = Buffers.Reserve(ref _rounded, hulls.NearSteps);
        hulls.Follow(_problem, rounded);
        for (var t = 0; t < rounded.Length; t++)
        {
            var vehicleKwh = rounded[t].VehicleKwh;
            _bestKwh[t] = _problem.Terms.ToBattery(vehicleKwh);
            var topsUp = vehicleKwh > 0 && vehicleKwh < _problem.Terms.LeastKwh;
            hulls.Narrow(t, RunAt(topsUp ? hulls.TopUp(t) : _open[t], _bestKwh[t]));
        }

        KeepIfBetter(hulls.Plan());
        foreach (var t in _mixedSteps)
        {
            if (_bestEur <= leastEur + CloseEur)
            {
                break;
            }

            var held = hulls.Options[t];
            var idles = hulls[held.Curve][0].Kwh == 0;
            hulls.Narrow(t, RunAt(_open[t], idles ? _relaxedKwh[t] : 0));
            if (!KeepIfBetter(hulls.Plan()))
            {
                hulls.Narrow(t, held);
            }
        }
    }

    // The convex run that holds a move; for one in a gap, the nearest run that is not idle.
    private StepOptions RunAt(StepOptions options, double batteryKwh)
    {
        var curve = hulls[options.Curve];
        var first = Curves.SegmentAt(curve, batteryKwh);
        var endsIdle = curve.Length > 1 && batteryKwh >= 0 && curve[first + 1].Kwh == 0;
        var leavesIdle = curve.Length > 1 && batteryKwh > 0 && curve[first].Kwh == 0;
        if (endsIdle || leavesIdle)
        {
            first++;
        }

        var last = first;
        while (last + 1 < curve.Length && !ChargerCurve.IsGap(curve, last) && (last == first || !Bends(curve, last)))
        {
            last++;
        }

        while (first > 0 && !ChargerCurve.IsGap(curve, first - 1) && (last == first || !Bends(curve, first)))
        {
            first--;
        }

        var run = options.Curve.Part(first, last);
        return new(run, run, options.EndsAtCeiling);
    }

    private static bool Bends(ReadOnlySpan<Knot> curve, int knot) =>
        curve[knot].Slope < curve[knot - 1].Slope - Curves.SlopeTie;

    private void Reopen()
    {
        for (var t = 0; t < hulls.NearSteps; t++)
        {
            hulls.Narrow(t, _open[t]);
        }

        _relaxedKwh.AsSpan(0, hulls.Problem.Count).CopyTo(hulls.BatteryKwh);
    }

    private void Branch(double leastEur)
    {
        if (leastEur >= _bestEur - _gapEur)
        {
            // It may still be a better plan, if not by much.
            if (leastEur < _bestEur && WorstStep() < 0)
            {
                KeepIfBetter(leastEur);
            }

            return;
        }

        var t = WorstStep();
        if (t < 0)
        {
            KeepIfBetter(leastEur);
            return;
        }

        var options = hulls.Options[t];
        var kwh = hulls.BatteryKwh[t];
        var (lower, upper) = Split(options, kwh);
        var upperIsNearer = kwh - hulls[lower.Curve][^1].Kwh > hulls[upper.Curve][0].Kwh - kwh;
        var mayTopUp = hulls[lower.Curve][^1].Kwh == 0 && kwh > 0 && kwh < hulls[upper.Curve][0].Kwh;
        Try(t, upperIsNearer ? upper : lower);
        if (mayTopUp)
        {
            Try(t, hulls.TopUp(t));
        }

        Try(t, upperIsNearer ? lower : upper);
        hulls.Narrow(t, options);
    }

    private void Try(int step, StepOptions options)
    {
        if (_passesLeft-- <= 0)
        {
            _problem.IsCutShort = true;
            return;
        }

        WorkCancellation.ThrowIfRequested();
        hulls.Narrow(step, options);
        Branch(hulls.Plan());
    }

    // At the gap on the move's side, or else at the nearest bend.
    private (StepOptions Lower, StepOptions Upper) Split(StepOptions options, double batteryKwh)
    {
        var curve = hulls[options.Curve];
        var lowerEnd = -1;
        var upperStart = -1;
        for (var i = 0; i + 1 < curve.Length; i++)
        {
            if (ChargerCurve.IsGap(curve, i) && (lowerEnd == upperStart || batteryKwh >= 0))
            {
                lowerEnd = i;
                upperStart = i + 1;
            }
            else if (i > 0 && lowerEnd == upperStart && Bends(curve, i) && (lowerEnd < 0 || curve[i].Kwh <= batteryKwh))
            {
                lowerEnd = i;
                upperStart = i;
            }
        }

        var lower = hulls.Within(options.Curve.Part(0, lowerEnd));
        var upper = hulls.Within(options.Curve.Part(upperStart, options.Curve.Length - 1));
        return (
            lower with
            {
                EndsAtCeiling = options.EndsAtCeiling,
            },
            upper with
            {
                EndsAtCeiling = options.EndsAtCeiling,
            }
        );
    }

    // Lists the steps of the last plan that are no real moves, and returns the one that hides the most, or -1.
    private int WorstStep()
    {
        _mixedSteps.Clear();
        var worst = -1;
        var worstEur = double.NegativeInfinity;
        var levelKwh = _problem.StartKwh;
        for (var t = 0; t < hulls.NearSteps; t++)
        {
            var kwh = hulls.BatteryKwh[t];
            levelKwh += kwh;
            var hiddenEur = hulls.HiddenEur(t);
            var passesCeiling = kwh > HomeTerms.NoMoveKwh && levelKwh > _problem.CeilingKwh + HomeTerms.NoMoveKwh;
            if (hiddenEur > 1e-7 || passesCeiling || IsInGap(hulls[hulls.Options[t].Curve], kwh))
            {
                _mixedSteps.Add(t);
                if (hiddenEur > worstEur)
                {
                    worst = t;
                    worstEur = hiddenEur;
                }
            }
        }

        return worst;
    }

    private static bool IsInGap(ReadOnlySpan<Knot> curve, double kwh)
    {
        if (Math.Abs(kwh) <= HomeTerms.NoMoveKwh || curve.Length == 1)
        {
            return false;
        }

        var i = Curves.SegmentAt(curve, kwh);
        return ChargerCurve.IsGap(curve, i)
            && kwh > curve[i].Kwh + StayProblem.DustKwh
            && kwh < curve[i + 1].Kwh - StayProblem.DustKwh;
    }

    private bool KeepIfBetter(double eur)
    {
        if (eur >= _bestEur - TieEur)
        {
            return false;
        }

        _bestEur = eur;
        hulls.BatteryKwh.CopyTo(_bestKwh);
        return true;
    }
}
