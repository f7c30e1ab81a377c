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

    /// <param name="savedEurPerKwh">One for each of the stay's own steps.</param>
    public void Write(HullPlanner hulls, Span<double> savedEurPerKwh)
    {
        var problem = hulls.Problem;
        var steps = problem.Steps;
        var margins = Buffers.Reserve(ref _margins, steps.Length);
        WriteMargins(problem, hulls, margins);
        var laterEurPerKwh = 0.0;
        for (var t = steps.Length - 1; t >= 0; t--)
        {
            laterEurPerKwh = double.MaxNative(margins[t].LeastValue, laterEurPerKwh - margins[t].HoldAbove);
            margins[t].LeastValue = laterEurPerKwh;
        }

        // Behind a real charger, a cap that is far too low saves little until a step under it is worth starting. A
        // plane that flat would hide the best heights, so such steps get an ideal charger's slope.
        var leastKwh = problem.Terms.LeastKwh;
        var passesCap = leastKwh > 0 && PassesCap(hulls);
        var valueEurPerKwh = double.NegativeInfinity;
        for (var t = 0; t < steps.Length; t++)
        {
            valueEurPerKwh = double.MaxNative(valueEurPerKwh, margins[t].LeastValue);
            savedEurPerKwh[t] = 0;
            if (steps[t].OverCapEurPerKwh > 0)
            {
                savedEurPerKwh[t] = Saved(hulls, t, valueEurPerKwh);
                var roomKwh = steps[t].CapKwh + steps[t].PvKwh - steps[t].LoadKwh;
                var cannotStart = roomKwh > ToleranceKwh && roomKwh < leastKwh;
                if ((passesCap || cannotStart) && steps[t].MaxChargeKwh > 0)
                {
                    var idealEur = SavedAtCap(problem, steps[t], vehicleKwh: 0, valueEurPerKwh);
                    savedEurPerKwh[t] = Math.Max(savedEurPerKwh[t], idealEur);
                }
            }

            valueEurPerKwh += margins[t].HoldBelow;
        }

        for (var t = savedEurPerKwh.Length - 1; t > 0 && savedEurPerKwh.Length > steps.Length; t--)
        {
            savedEurPerKwh[t] = savedEurPerKwh[hulls.Coarse.StepOf(t)];
        }
    }

    private static bool PassesCap(HullPlanner hulls)
    {
        var steps = hulls.Problem.Steps;
        for (var t = 0; t < steps.Length; t++)
        {
            var batteryKwh = hulls.BatteryKwh[t] / hulls.Coarse.Repeats(t);
            var importKwh = steps[t].LoadKwh + hulls.Problem.Terms.ToVehicle(batteryKwh) - steps[t].PvKwh;
            if (batteryKwh > 0 && steps[t].OverCapEurPerKwh > 0 && importKwh > steps[t].CapKwh + ToleranceKwh)
            {
                return true;
            }
        }

        return false;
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
    private static double Saved(HullPlanner hulls, int t, double valueEurPerKwh)
    {
        var problem = hulls.Problem;
        ref readonly var step = ref problem.Steps[t];
        var hull = hulls[hulls.Options[t].Hull];
        var batteryKwh = hulls.BatteryKwh[t];
        var each = 1.0 / hulls.Coarse.Repeats(t);
        var from = Curves.SegmentAt(hull, batteryKwh);
        var to = from + 1;
        from -= IsMix(hull, from) ? 1 : 0;
        var saved = SavedAt(problem, step, each * hull[from].Kwh, valueEurPerKwh);
        if (hull.Length == 1 || batteryKwh <= hull[from].Kwh + ToleranceKwh)
        {
            return saved;
        }

        to += IsMix(hull, to) ? 1 : 0;
        var share = (batteryKwh - hull[from].Kwh) / (hull[to].Kwh - hull[from].Kwh);
        return saved + (share * (SavedAt(problem, step, each * hull[to].Kwh, valueEurPerKwh) - saved));
    }

    // A hull has a knot at no move even where it passes below that.
    private static bool IsMix(ReadOnlySpan<Knot> hull, int knot) =>
        hull[knot].Kwh == 0 && knot > 0 && knot + 1 < hull.Length && hull[knot - 1].Slope == hull[knot].Slope;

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
        var curtailsAll = buyEurPerKwh < 0 && Math.Abs(overKwh + step.PvKwh) <= ToleranceKwh;
        var isAtCap = overKwh >= -ToleranceKwh || curtailsAll;
        if (!isAtCap || (vehicleKwh == 0 && terms.LeastKwh > 0))
        {
            return byCurtailing;
        }

        return double.MaxNative(byCurtailing, SavedAtCap(problem, step, vehicleKwh, valueEurPerKwh));
    }

    private static double SavedAtCap(StayProblem problem, in StayStep step, double vehicleKwh, double valueEurPerKwh)
    {
        var terms = problem.Terms;
        var wearEurPerKwh = terms.WearWeight * terms.MoveEurPerKwh;
        var gainedEurPerKwh =
            vehicleKwh < 0
                ? (valueEurPerKwh + wearEurPerKwh) / terms.Efficiency
                : (valueEurPerKwh - wearEurPerKwh) * terms.Efficiency;
        return double.MinNative(gainedEurPerKwh - problem.Weighed(step).Buy, step.OverCapEurPerKwh);
    }

    /// <summary>
    /// In euros per kWh: a bound on the value, and the slopes of holding on either side of the level.
    /// </summary>
    private struct Margin
    {
        public double LeastValue;
        public double HoldBelow;
        public double HoldAbove;
    }
}
