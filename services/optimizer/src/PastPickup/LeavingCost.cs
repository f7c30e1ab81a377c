using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// Prices the energy that a car leaves with: the mean, over the driver's habits, of what the next stay would then
/// cost. It is worked out at a stay's first plan of each day, and again when prices are published.
/// </summary>
internal sealed class LeavingCost(HomeDispatcher home, CarDay car, DayFrame frame)
{
    /// <summary>Between the target and the ceiling. Each one makes every plan a little slower.</summary>
    private const int Segments = 4;

    /// <summary>
    /// The wear of a fuller battery is certain and the gain is not, so the hours away count this many times. From 2 to
    /// 5 did about equally well on Finnish and SE4 prices of 2024.
    /// </summary>
    private const double Caution = 3;

    private readonly StayProblem _next = new();
    private readonly ArrivalCost _arrivalCost = new();
    private double[] _loadKwh = [];
    private double[] _pvKwh = [];
    private Stay? _pricedStay;
    private StepPrices[] _prices = [];
    private Knot[]? _curve;

    /// <summary>Sets <see cref="StayProblem.Leaving"/>, if the problem reaches the pickup.</summary>
    public void AddTo(StayProblem problem, Stay stay, int step)
    {
        if (step + problem.Count < stay.DeclaredDeparture)
        {
            return;
        }

        var prices = home.PricesAt(step);
        if (stay != _pricedStay || prices != _prices)
        {
            _pricedStay = stay;
            _prices = prices;
            _curve = Curve(step, stay.DeclaredDeparture);
        }

        problem.Leaving = _curve ?? problem.Leaving;
    }

    private Knot[]? Curve(int now, int pickup)
    {
        var terms = home.Terms;
        var targetKwh = terms.Setup.Ev.TargetSoe * terms.CapacityKwh;
        var segmentKwh = ((terms.Setup.Ev.MaxSoe * terms.CapacityKwh) - targetKwh) / Segments;
        if (segmentKwh < StayProblem.DustKwh)
        {
            return null;
        }

        var foreseen = _prices.Length - now;
        home.Foresee(now, Buffers.Reserve(ref _loadKwh, foreseen), Buffers.Reserve(ref _pvKwh, foreseen));
        Span<double> eur = stackalloc double[Segments + 1];
        foreach (var habit in car.Habits)
        {
            if (NextStay.Like(habit, pickup, _prices.Length, frame.StepsPer24Hours) is not { } next)
            {
                continue;
            }

            var tripKwh = next.Km / terms.Setup.Ev.KmPerKwh;
            Pose(next, now, Math.Max(0, targetKwh - tripKwh));
            var arriving = _arrivalCost.Of(_next);
            var awayHours = Caution * terms.WearWeight * next.AwaySteps * terms.HoldHours(pickup);
            for (var point = 0; point < eur.Length; point++)
            {
                var leavingKwh = targetKwh + (point * segmentKwh);
                var arrivingKwh = leavingKwh - tripKwh;
                var stayEur = arriving[Curves.SegmentAt(arriving, arrivingKwh)].At(arrivingKwh);
                var awayEur = awayHours * terms.HoldEurPerHour(leavingKwh - (tripKwh / 2));
                eur[point] += (stayEur + awayEur) / car.Habits.Length;
            }
        }

        return Through(eur, targetKwh, segmentKwh);
    }

    /// <summary>The curve through evenly spaced points: 0 at the first, and convex whatever the rounding.</summary>
    private static Knot[] Through(ReadOnlySpan<double> eur, double firstKwh, double segmentKwh)
    {
        var curve = new Knot[eur.Length];
        var before = new Knot(firstKwh - segmentKwh, 0, double.NegativeInfinity);
        for (var point = 0; point + 1 < eur.Length; point++)
        {
            var slope = Math.Max(before.Slope, (eur[point + 1] - eur[point]) / segmentKwh);
            var kwh = firstKwh + (point * segmentKwh);
            curve[point] = new(kwh, point == 0 ? 0 : before.At(kwh), slope);
            before = curve[point];
        }

        curve[^1] = new(double.PositiveInfinity, 0, 0);
        return curve;
    }

    // Its floors are those that the car can reach if it leaves at the target, and so from any fuller start too.
    private void Pose(NextStay next, int now, double arrivingKwh)
    {
        var terms = home.Terms;
        var steps = _next.Open(terms, arrivingKwh / terms.CapacityKwh, next.Departure - next.Arrival);
        for (var t = 0; t < steps.Length; t++)
        {
            var step = next.Arrival + t;
            steps[t] = new()
            {
                LoadKwh = _loadKwh[step - now],
                PvKwh = _pvKwh[step - now],
                Prices = _prices[step],
                HoldHours = terms.HoldHours(step),
            };
        }

        _next.Close(reserveFromStep: next.Steps / 2);
    }
}
