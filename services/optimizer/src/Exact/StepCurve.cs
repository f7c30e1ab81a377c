using System.Runtime.CompilerServices;
using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>
/// Writes a step's cost over the battery's move, with the best curtailment at each move, up to a constant. No move is
/// always a knot.
/// </summary>
internal ref struct StepCurve
{
    /// <summary>
    /// Eight stretches, in each of which every choice of PV may be the cheapest once, a cap, and the end.
    /// </summary>
    public const int MaxKnots = (8 * PvUse.Choices) + 3;

    private readonly Span<Knot> _knots;
    private readonly double _efficiency;
    private readonly double _drain;
    private readonly double _moveEurPerKwh;
    private readonly double _maxChargeKwh;
    private double _vehicleKwh;
    private double _batteryKwh;
    private double _eur;
    private double _slope;
    private int _count;
    private bool _convex;

    private StepCurve(HomeTerms terms, in StayStep step, Span<Knot> knots)
    {
        _knots = knots;
        _efficiency = terms.Efficiency;
        _drain = 1 / terms.Efficiency;
        _moveEurPerKwh = terms.WearWeight * terms.MoveEurPerKwh;
        _maxChargeKwh = step.MaxChargeKwh;
        _vehicleKwh = step.MaxDischargeKwh > Curves.SliverKwh ? -step.MaxDischargeKwh : 0;
        _batteryKwh = _vehicleKwh * _drain;
        _slope = double.NegativeInfinity;
        _convex = true;
    }

    /// <summary>As if the charger had no overhead and no least power.</summary>
    public static int Write(StayProblem problem, in StayStep step, Span<Knot> into, out bool convex)
    {
        var knots = WriteEnergy(problem, step, into, out convex);
        return step.OverCapEurPerKwh > 0 ? AddCap(problem.Terms.Efficiency, step, into, knots) : knots;
    }

    private static int AddCap(double efficiency, in StayStep step, Span<Knot> curve, int knots)
    {
        var vehicleKwh = step.CapKwh + step.PvKwh - step.LoadKwh;
        var capKwh = vehicleKwh > 0 ? vehicleKwh * efficiency : vehicleKwh / efficiency;
        var first = 0;
        while (first < knots && curve[first].Kwh < capKwh - Curves.SliverKwh)
        {
            first++;
        }

        if (first > 0 && first < knots && curve[first].Kwh > capKwh + Curves.SliverKwh)
        {
            for (var i = knots++; i > first; i--)
            {
                curve[i] = curve[i - 1];
            }

            curve[first] = new(capKwh, curve[first - 1].At(capKwh), curve[first - 1].Slope);
        }

        var drain = 1 / efficiency;
        foreach (ref var knot in curve[first..knots])
        {
            var vehiclePerKwh = knot.Kwh < 0 ? efficiency : drain;
            var overEur = step.OverCapEurPerKwh * ((knot.Kwh * vehiclePerKwh) - vehicleKwh);
            knot = new(knot.Kwh, knot.Eur + overEur, knot.Slope + (step.OverCapEurPerKwh * vehiclePerKwh));
        }

        return knots;
    }

    private static int WriteEnergy(StayProblem problem, in StayStep step, Span<Knot> into, out bool convex)
    {
        var prices = problem.Weighed(step);
        if (prices.AnyNegative)
        {
            return WriteCheapest(problem.Terms, step, prices, into, out convex);
        }

        // All PV is used that the export limit allows. Past that limit the car first displaces PV's export, then PV in
        // the house.
        var curve = new StepCurve(problem.Terms, step, into);
        var surplusKwh = step.PvKwh - step.LoadKwh;
        var exportKwh = problem.Terms.ExportLimitKwh;
        if (surplusKwh > Curves.SliverKwh)
        {
            curve.Discharge(-exportKwh, 0);
            curve.Discharge(surplusKwh - exportKwh, prices.V2g - prices.Sell);
            curve.Discharge(0, prices.V2g);
            curve.Charge(surplusKwh - exportKwh, 0);
            curve.Charge(surplusKwh, prices.Sell);
        }
        else
        {
            curve.Discharge(surplusKwh - exportKwh, 0);
            curve.Discharge(surplusKwh, prices.V2g);
            curve.Discharge(0, prices.Buy);
        }

        curve.Charge(step.MaxChargeKwh, prices.Buy);
        return curve.End(out convex);
    }

    // Between the moves at which a flow starts or a limit binds, each choice of PV costs a straight line, and the
    // lowest counts.
    private static int WriteCheapest(
        HomeTerms terms,
        in StayStep step,
        in StepPrices prices,
        Span<Knot> into,
        out bool convex
    )
    {
        var curve = new StepCurve(terms, step, into);
        var surplusKwh = step.PvKwh - step.LoadKwh;
        var exportKwh = terms.ExportLimitKwh;
        ReadOnlySpan<double> bends =
        [
            0,
            -step.LoadKwh,
            surplusKwh,
            surplusKwh - exportKwh,
            -exportKwh,
            step.CurtailToImportKwh - step.LoadKwh,
            step.OverCapEurPerKwh > 0 ? step.CapKwh + surplusKwh : 0,
        ];
        Span<double> left = stackalloc double[PvUse.Choices];
        Span<double> right = stackalloc double[PvUse.Choices];
        var from = -step.MaxDischargeKwh;
        Costs(step, prices, from, exportKwh, right);
        while (from < step.MaxChargeKwh)
        {
            var to = step.MaxChargeKwh;
            foreach (var bend in bends)
            {
                to = bend > from && bend < to ? bend : to;
            }

            right.CopyTo(left);
            Costs(step, prices, to, exportKwh, right);
            curve.Lowest(prices, from, to, left, right);
            from = to;
        }

        return curve.End(out convex);
    }

    private static void Costs(
        in StayStep step,
        in StepPrices prices,
        double vehicleKwh,
        double exportLimitKwh,
        Span<double> eur
    )
    {
        PvUse.List(step, vehicleKwh, step.CurtailToImportKwh, exportLimitKwh, eur);
        foreach (ref var choice in eur)
        {
            choice = prices.CostEur(step.LoadKwh, choice, vehicleKwh);
        }
    }

    // A difference of costs is only near the price that caused it, and ties need the price itself.
    private static double NearestPrice(in StepPrices prices, double slope)
    {
        var nearest = 0.0;
        foreach (var price in (ReadOnlySpan<double>)[prices.Buy, prices.Sell, prices.V2g, prices.V2g - prices.Sell])
        {
            nearest = Math.Abs(price - slope) < Math.Abs(nearest - slope) ? price : nearest;
        }

        return nearest;
    }

    private void Lowest(
        in StepPrices prices,
        double from,
        double to,
        scoped ReadOnlySpan<double> left,
        scoped ReadOnlySpan<double> right
    )
    {
        var line = 0;
        for (var other = 1; other < left.Length; other++)
        {
            line = left[other] < left[line] ? other : line;
        }

        while (line >= 0)
        {
            var next = -1;
            var share = 1.0;
            for (var other = 0; other < left.Length; other++)
            {
                var behind = Math.Max(0, left[other] - left[line]);
                var ahead = right[line] - right[other];
                if (ahead > 0 && behind / (behind + ahead) < share)
                {
                    next = other;
                    share = behind / (behind + ahead);
                }
            }

            var until = next < 0 ? to : from + (share * (to - from));
            var price = NearestPrice(prices, (right[line] - left[line]) / (to - from));
            if (to <= 0)
            {
                Discharge(until, price);
            }
            else
            {
                Charge(until, price);
            }

            line = next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Discharge(double untilKwh, double eurPerKwh)
    {
        if (untilKwh > _vehicleKwh + Curves.SliverKwh)
        {
            Extend(untilKwh > -Curves.SliverKwh ? 0 : untilKwh, _drain, (eurPerKwh * _efficiency) - _moveEurPerKwh);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Charge(double untilKwh, double eurPerKwh) =>
        Extend(double.MinNative(untilKwh, _maxChargeKwh), _efficiency, (eurPerKwh * _drain) + _moveEurPerKwh);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Extend(double untilKwh, double toBattery, double slope)
    {
        if (untilKwh <= _vehicleKwh + Curves.SliverKwh)
        {
            return;
        }

        if (slope != _slope || _vehicleKwh == 0)
        {
            _convex &= slope >= _slope - Curves.SlopeTie;
            _knots[_count++] = new(_batteryKwh, _eur, slope);
        }

        _eur += slope * ((untilKwh * toBattery) - _batteryKwh);
        _vehicleKwh = untilKwh;
        _batteryKwh = untilKwh * toBattery;
        _slope = slope;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int End(out bool convex)
    {
        _knots[_count] = new(_batteryKwh, _eur, 0);
        convex = _convex;
        return _count + 1;
    }
}
