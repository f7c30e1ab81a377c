namespace Twin.Optimizer;

/// <summary>
/// Plans a stay on the convex hulls of what its steps may do, in one pass. No plan costs less, and few of its steps
/// differ from a real move. A search narrows steps and plans again. It keeps buffers from stay to stay, but no values.
/// </summary>
internal sealed class HullPlanner
{
    /// <summary>In a run, a later step is still far from being applied, and its hull will do until then.</summary>
    private const int MostNearSteps = 12;

    private const double ToleranceKwh = 1e-9;

    private readonly CoarseStay _coarse = new();
    private readonly CurveStore _curves = new();
    private readonly ConvexPass _pass = new();
    private readonly Knot[] _ideal = new Knot[StepCurve.MaxKnots];
    private StepOptions[] _options = [];
    private double[] _batteryKwh = [];
    private double[] _neededKwh = [];
    private bool _isNarrowed;

    /// <summary>The last plan: the battery's change in each step.</summary>
    public Span<double> BatteryKwh => _batteryKwh.AsSpan(0, Problem.Count);

    /// <summary>The problem as it is planned here. Steps are counted in it.</summary>
    public StayProblem Problem => _coarse.Problem;

    public CoarseStay Coarse => _coarse;

    /// <summary>How many of the first steps may be narrowed.</summary>
    public int NearSteps { get; private set; }

    /// <summary>What each step may do now.</summary>
    public ReadOnlySpan<StepOptions> Options => _options.AsSpan(0, Problem.Count);

    public ReadOnlySpan<Knot> this[CurvePlace place] => _curves[place];

    /// <summary>Lets every step do all that it can.</summary>
    public void Open(StayProblem problem)
    {
        var steps = _coarse.Open(problem);
        var terms = problem.Terms;
        _curves.Clear(steps.Length);
        Buffers.Reserve(ref _batteryKwh, steps.Length);
        var options = Buffers.Reserve(ref _options, steps.Length);
        _isNarrowed = false;
        NearSteps = problem.IsRolling ? Math.Min(MostNearSteps, _coarse.FineSteps) : steps.Length;
        for (var t = 0; t < steps.Length; t++)
        {
            if (terms.Charger.IsIdeal)
            {
                var room = _curves.Room(StepCurve.MaxKnots);
                var curve = _curves.Keep(StepCurve.Write(problem, steps[t], room, out var convex));
                options[t] = convex ? new(curve, curve) : Within(curve);
            }
            else
            {
                options[t] = Within(WriteChargerCurve(t, terms.LeastKwh));
            }

            if (_coarse.Repeats(t) > 1)
            {
                _curves.Scale(options[t].Hull, _coarse.Repeats(t));
                options[t] = new(options[t].Hull, options[t].Hull);
            }

            _curves.Assign(t, options[t].Hull);
        }
    }

    /// <summary>The moves on a part of a step's curve.</summary>
    public StepOptions Within(CurvePlace curve)
    {
        var room = _curves.Room(curve.Length + 1);
        return new(curve, _curves.Keep(Curves.Hull(_curves[curve], room)));
    }

    /// <summary>The moves of a step that ends at the ceiling, and so may take less than the least power.</summary>
    public StepOptions TopUp(int step)
    {
        var place = WriteChargerCurve(step, Problem.Terms.LeastTopUpKwh);
        var idle = Curves.SegmentAt(_curves[place], 0);
        return Within(place.Part(idle + 1, place.Length - 1)) with { EndsAtCeiling = true };
    }

    public void Narrow(int step, StepOptions options)
    {
        _options[step] = options;
        _curves.Assign(step, options.Hull);
        _isNarrowed = true;
    }

    /// <summary>/// Returns the plan's cost in the curves' terms, or infinity where the steps leave no plan. Steps may
    /// be narrowed only after a first plan.
    /// </summary>
    public double Plan()
    {
        if (!_isNarrowed)
        {
            return _pass.Plan(Problem, _curves, BatteryKwh, NearSteps);
        }

        return Reach() ? _pass.PlanNear(Problem, _curves, BatteryKwh) : double.PositiveInfinity;
    }

    /// <summary>How much more than its hull says a step of the last plan costs. A gap counts as its chord.</summary>
    public double HiddenEur(int step)
    {
        var options = _options[step];
        var kwh = Math.Abs(_batteryKwh[step]) <= HomeTerms.NoMoveKwh ? 0 : _batteryKwh[step];
        return options.Curve == options.Hull
            ? 0
            : Curves.At(_curves[options.Curve], kwh) - Curves.At(_curves[options.Hull], kwh);
    }

    /// <summary>
    /// Turns the last plan into real moves that reach every floor. A charge is rounded up, a discharge down.
    /// </summary>
    public void Follow(StayProblem problem, Span<StepMove> moves)
    {
        var steps = problem.Steps;
        var neededKwh = Buffers.Reserve(ref _neededKwh, steps.Length);
        problem.WriteNeededKwh(neededKwh);
        var plannedKwh = problem.StartKwh;
        var levelKwh = problem.StartKwh;
        for (var t = 0; t < moves.Length; t++)
        {
            var step = _coarse.StepOf(t);
            var kwh = _batteryKwh[step] / _coarse.Repeats(step);
            plannedKwh += kwh;
            if (kwh > HomeTerms.NoMoveKwh)
            {
                kwh = Math.Max(0, plannedKwh - levelKwh);
            }

            kwh = Math.Max(kwh, neededKwh[t] - levelKwh);
            moves[t] = problem.Settle(steps[t], ref levelKwh, kwh, steps[t].CurtailToImportKwh);
        }
    }

    private CurvePlace WriteChargerCurve(int step, double leastChargeKwh)
    {
        var knots = StepCurve.Write(Problem, Problem.Steps[step], _ideal, out _);
        var room = _curves.Room(ChargerCurve.MaxKnots);
        return _curves.Keep(ChargerCurve.Write(Problem.Terms, _ideal.AsSpan(0, knots), leastChargeKwh, room));
    }

    // The levels that the narrowed steps can reach. False if there are none.
    private bool Reach()
    {
        var steps = Problem.Steps;
        var ceilingKwh = Problem.CeilingKwh;
        var topKwh = Math.Max(ceilingKwh, Problem.StartKwh);
        var lowestKwh = Problem.StartKwh;
        var highestKwh = Problem.StartKwh;
        for (var t = 0; t < NearSteps; t++)
        {
            var hull = _curves[t];
            var floorKwh = _options[t].EndsAtCeiling ? ceilingKwh : steps[t].FloorKwh;
            lowestKwh = double.MaxNative(floorKwh, lowestKwh + hull[0].Kwh);
            highestKwh = double.MinNative(hull[0].Kwh > 0 ? ceilingKwh : topKwh, highestKwh + hull[^1].Kwh);
            if (lowestKwh > highestKwh + ToleranceKwh)
            {
                return false;
            }

            lowestKwh = double.MinNative(lowestKwh, highestKwh);
            steps[t].LowestKwh = lowestKwh;
            steps[t].HighestKwh = highestKwh;
        }

        return highestKwh >= _pass.Later[0].Kwh - ToleranceKwh;
    }
}

/// <summary>The moves that a step may make, as a curve of their costs, and that curve's convex hull.</summary>
internal readonly record struct StepOptions(CurvePlace Curve, CurvePlace Hull, bool EndsAtCeiling = false);
