namespace Twin.Optimizer;

/// <summary>
/// What a higher cap would save a plan on the hulls. It follows from the value of a kWh in the battery at each step,
/// which the plan's optimality confines: to the slopes around each move, and from step to step by the cost of holding.
/// Where that leaves a choice, the least value is taken, which is that of a rise and not of a fall.
/// </summary>
internal sealed class CapValues
{
    private const double ToleranceKwh = 1e-9;

    private Margin[] _margins = [];

    public void Write(StayProblem problem, HullPlanner hulls, Span<double> savedEurPerKwh)
    {
        var steps = problem.Steps;
        var batteryKwh = hulls.BatteryKwh;
        var margins = Buffers.Reserve(ref _margins, steps.Length);
        WriteMargins(problem, hulls, margins);
        var laterEurPerKwh = 0.0;
        for (var t = steps.Length - 1; t >= 0; t--)
        {
            laterEurPerKwh = double.MaxNative(margins[t].LeastValue, laterEurPerKwh - margins[t].HoldAbove);
            margins[t].LeastValue = laterEurPerKwh;
        }

        var valueEurPerKwh = double.NegativeInfinity;
        for (var t = 0; t < steps.Length; t++)
        {
            valueEurPerKwh = double.MaxNative(valueEurPerKwh, margins[t].LeastValue);
            savedEurPerKwh[t] = 0;
            if (steps[t].OverCapEurPerKwh > 0)
            {
                var hull = hulls[hulls.Options[t].Hull];
                savedEurPerKwh[t] = Saved(problem, steps[t], hull, batteryKwh[t], valueEurPerKwh);
            }

            valueEurPerKwh += margins[t].HoldBelow;
        }
    }

    private static void WriteMargins(StayProblem problem, HullPlanner hulls, Span<Margin> margins)
    {
        var steps = problem.Steps;
        var hold = problem.Terms.Hold;
        var topKwh = Math.Max(problem.CeilingKwh, problem.StartKwh);
        var levelKwh = problem.StartKwh;
        var holdBelow = 0.0;
        var holdAbove = 0.0;
        for (var t = 0; t < steps.Length; t++)
        {
            var kwh = hulls.BatteryKwh[t];
            if (t == 0 || kwh != 0)
            {
                levelKwh += kwh;
                holdBelow = SlopeAt(hold, levelKwh - ToleranceKwh);
                holdAbove = SlopeAt(hold, levelKwh + ToleranceKwh);
            }

            var hull = hulls[hulls.Options[t].Hull];
            var hours = problem.Terms.WearWeight * steps[t].HoldHours;
            margins[t] = new()
            {
                LeastValue = kwh > hull[0].Kwh + ToleranceKwh ? SlopeAt(hull, kwh - ToleranceKwh) : double.MinValue,
                HoldBelow = levelKwh > steps[t].FloorKwh + ToleranceKwh ? hours * holdBelow : double.NegativeInfinity,
                HoldAbove = levelKwh < topKwh - ToleranceKwh ? hours * holdAbove : double.PositiveInfinity,
            };
        }

        margins[^1].HoldAbove += SlopeAt(problem.Leaving, levelKwh + ToleranceKwh);
    }

    private static double SlopeAt(ReadOnlySpan<Knot> curve, double kwh) => curve[Curves.SegmentAt(curve, kwh)].Slope;

    // A move on the hull is a mix of the real moves at its segment's ends.
    private static double Saved(
        StayProblem problem,
        in StayStep step,
        ReadOnlySpan<Knot> hull,
        double batteryKwh,
        double valueEurPerKwh
    )
    {
        var i = Curves.SegmentAt(hull, batteryKwh);
        var saved = SavedAt(problem, step, hull[i].Kwh, valueEurPerKwh);
        if (hull.Length == 1 || batteryKwh <= hull[i].Kwh + ToleranceKwh)
        {
            return saved;
        }

        var share = (batteryKwh - hull[i].Kwh) / (hull[i + 1].Kwh - hull[i].Kwh);
        return saved + (share * (SavedAt(problem, step, hull[i + 1].Kwh, valueEurPerKwh) - saved));
    }

    private static double SavedAt(StayProblem problem, in StayStep step, double batteryKwh, double valueEurPerKwh)
    {
        var terms = problem.Terms;
        var vehicleKwh = terms.ToVehicle(batteryKwh);
        var overKwh = step.LoadKwh + vehicleKwh - step.PvKwh - step.CapKwh;
        if (overKwh > ToleranceKwh)
        {
            return step.OverCapEurPerKwh;
        }

        var buyEurPerKwh = problem.Weighed(step).Buy;
        var byCurtailing = overKwh + step.PvKwh > ToleranceKwh ? double.MaxNative(0, -buyEurPerKwh) : 0;
        if (overKwh < -ToleranceKwh || (vehicleKwh == 0 && terms.LeastKwh > 0))
        {
            return byCurtailing;
        }

        var wearEurPerKwh = terms.WearWeight * terms.MoveEurPerKwh;
        var gainedEurPerKwh =
            vehicleKwh < 0
                ? (valueEurPerKwh + wearEurPerKwh) / terms.Efficiency
                : (valueEurPerKwh - wearEurPerKwh) * terms.Efficiency;
        return double.MaxNative(byCurtailing, double.MinNative(gainedEurPerKwh - buyEurPerKwh, step.OverCapEurPerKwh));
    }

    /// <summary>In euros per kWh: a bound on the value, and the slopes of holding on either side of the level.</summary>
    private struct Margin
    {
        public double LeastValue;
        public double HoldBelow;
        public double HoldAbove;
    }
}
