using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Benchmarks;

/// <summary>Seeded stays on which the solvers are compared, by the tests and by the benchmark.</summary>
internal sealed class RandomStays
{
    private Draws _draws;

    private RandomStays(int seed) => _draws = new(seed, 0, 0, "stay");

    internal enum Kind
    {
        Paper,
        Retail,
        Lossy,
        NegativePrices,
        QuarterHour,
        Fuse,
        ShortOfTime,
        Long,
        Strategies,

        /// <summary>
        /// Everything at once, with what no real tariff does: sales above the purchase price, and prices that tie.
        /// </summary>
        Wild,
    }

    /// <summary>The kinds take turns.</summary>
    public static StayToPlan Of(int seed) => Of(seed, (Kind)(seed % Enum.GetValues<Kind>().Length));

    public static StayToPlan Of(int seed, Kind kind) => new RandomStays(seed).Draw(kind);

    /// <summary>
    /// The hardest that real tariffs make: two sunny days of quarter hours, with losses and V2G paid the retail price.
    /// </summary>
    public static StayToPlan TwoDaysNonConvex(int seed)
    {
        var random = new RandomStays(seed);
        var home = new HomeSetup { Ev = new() { ChargerEfficiency = random.Pick(0.92, 1) } };
        var stay = random.Series(home, 15, 192, random.Pick(0.15, 0.02), sun: 1);
        return stay with { V2gEurPerKwh = stay.BuyEurPerKwh };
    }

    /// <summary>
    /// The same stay behind a charger with an overhead, a least power and its own limits on discharge.
    /// </summary>
    public static StayToPlan WithCharger(int seed)
    {
        var stay = Of(seed);
        var random = new RandomStays(-1 - seed);
        var ev = stay.Home.Ev with
        {
            OverheadKw = random.Pick(0, 0.1, 0.2, 0.4),
            MinKw = Math.Min(stay.Home.Ev.ChargerKw, random.Pick(0, 1.38, 1.38, 4.14)),
            DischargeKw = random.Pick<double?>(null, null, 0, 4.6),
            FeedsGrid = random.Pick(true, true, false),
        };
        return stay with { Home = stay.Home with { Ev = ev } };
    }

    /// <summary>A stay under one or two peak charges, per kW or in steps, at any point of a day and a month.</summary>
    public static StayToPlan WithPeaks(StayToPlan stay, int seed)
    {
        var random = new RandomStays(-1_000_000 - seed);
        var firstMinute = random.Whole(0, 23) * 60;
        var monthEnds = random.Whole(0, 6) == 0;
        var daysLeft = random.Pick(0, 3, 12, 28);
        var peaks = new StayPeak[random.Pick(1, 1, 2)];
        for (var i = 0; i < peaks.Length; i++)
        {
            peaks[i] = random.Peak(stay, firstMinute, monthEnds, daysLeft);
        }

        return stay with
        {
            Peaks = peaks,
        };
    }

    private StayPeak Peak(StayToPlan stay, int firstMinute, bool monthEnds, int daysLeft)
    {
        var minutes = Math.Max(stay.StepMinutes, Pick(15, 30, 60, 60));
        var nightWeight = Pick(1, 1, 0.5, 0);
        var inSteps = Whole(0, 3) == 0;
        PeakSlot Slot(int step)
        {
            var day = Math.DivRem(firstMinute + (step * stay.StepMinutes), 24 * 60, out var minute);
            var month = monthEnds ? Math.Min(day, 1) : 0;
            return new(step * stay.StepMinutes / minutes, day, month, minute < 6 * 60 ? nightWeight : 1);
        }

        var charge = new PeakOrder
        {
            Minutes = minutes,
            Peaks = Whole(1, 3),
            LeastKw = Pick(0, 0, 2.5),
            EurPerKw = inSteps ? 0 : Between(0, 6),
            Steps = inSteps ? [new(0, 11), new(2, 17), new(5, 28), new(10, 41)] : [],
            Slots = [.. Enumerable.Range(0, stay.LoadKwh.Length).Select(Slot)],
            Months = [new(30, monthEnds ? Math.Min(1, daysLeft) : daysLeft), new(31, daysLeft == 0 ? 0 : 31)],
        };
        var earlierKw = Enumerable.Range(0, Math.Min(charge.Peaks, Whole(0, 8))).Select(_ => Between(1, 10));
        return new(charge, [.. earlierKw.OrderDescending()]);
    }

    private StayToPlan Draw(Kind kind)
    {
        var (minutes, steps) = kind switch
        {
            Kind.QuarterHour => (15, 4 * Whole(9, 19)),
            Kind.ShortOfTime => (60, Whole(1, 4)),
            Kind.Long => (60, Whole(40, 72)),
            Kind.Wild => (Pick(15, 30, 60), Whole(1, 10)),
            _ => (60, Whole(8, 19)),
        };
        var home = kind == Kind.Paper ? new() : Home(kind);
        var stay = Series(
            home,
            minutes,
            steps,
            kind == Kind.NegativePrices ? Between(-0.12, 0.02) : Between(0.06, 0.4),
            Pick(0, 0.3, 1)
        );
        var ratio = kind == Kind.Paper ? 1 : Pick(0, 0.5, 1, 1);
        stay = stay with
        {
            V2gEurPerKwh = Array.ConvertAll(kind == Kind.Retail ? stay.BuyEurPerKwh : stay.SellEurPerKwh, price =>
                ratio * price
            ),
        };
        return kind != Kind.Wild
            ? stay
            : stay with
            {
                Soe = Pick(0, 1, home.Ev.MaxSoe, Between(0.9, 1), Between(0, 1), Between(0, 1)),
                ReserveFromStep = Whole(0, steps),
                BuyEurPerKwh = Coarse(steps, -0.3, 0.1),
                SellEurPerKwh = Coarse(steps, -0.3, 0.1),
                V2gEurPerKwh = Coarse(steps, -0.3, 0.1),
                LoadKwh = Coarse(steps, 0, minutes / 60.0),
                PvKwh = Coarse(steps, 0, minutes / 60.0),
            };
    }

    private HomeSetup Home(Kind kind)
    {
        var wild = kind == Kind.Wild;
        var limited = kind is Kind.Fuse or Kind.Wild;
        var ev = new EvSettings
        {
            CapacityKwh = Pick(50.8, 60, 79, 109.1),
            ChargerKw = Pick(3.7, 7.4, 11),
            ChargerEfficiency = kind == Kind.Retail ? 1 : Pick(0.88, 0.92, 0.96, 1),
        };
        return new()
        {
            Strategy =
                wild || kind == Kind.Strategies
                    ? Pick(
                        Strategy.AgingAware,
                        Strategy.Unidirectional,
                        Strategy.MinEnergyCost,
                        Strategy.MinDegradation
                    )
                    : Strategy.AgingAware,
            Ev = wild
                ? ev with
                {
                    CapacityKwh = Pick(10, 60),
                    MinSoe = Pick(0, 0.1),
                    MaxSoe = Pick(0.8, 0.9, 1),
                    TargetSoe = Pick(0.2, 0.8),
                }
                : ev,
            Battery = wild
                ? new() { Model = Pick(Enum.GetValues<BatteryModel>()), ReplacementEurPerKwh = Pick(0, 52.46, 200) }
                : new(),
            Grid = limited
                ? new() { ImportLimitKw = Pick<double?>(3, 6, 11, null), ExportLimitKw = Pick<double?>(0, 2, 5, null) }
                : new(),
        };
    }

    // A day's shape with noise: prices peak twice, and the sun shines from six to six.
    private StayToPlan Series(HomeSetup home, int minutes, int steps, double meanEurPerKwh, double sun)
    {
        var hours = minutes / 60.0;
        var startHour = Whole(0, 23);
        var swing = Between(0.01, 0.04 + (Math.Abs(meanEurPerKwh) / 3));
        double[] Each(Func<double, double> atHour, int digits) =>
            [.. Enumerable.Range(0, steps).Select(t => Math.Round(atHour(startHour + (t * hours)), digits))];
        var spot = Each(hour => meanEurPerKwh + (swing * (Math.Cos((hour - 7) * Math.PI / 6) + Between(-0.5, 0.5))), 5);
        var load = Each(_ => hours * Between(0.1, Pick(1, 1, 2, 7)), 3);
        var pv = Each(hour => hours * 9 * sun * Math.Max(0, Math.Sin((hour - 6) * Math.PI / 12)) * Between(0.5, 1), 3);
        var buy = Array.ConvertAll(spot, price => 1.25 * (price + 0.0498));
        return new(
            home,
            PlanningSolver.Auto,
            minutes,
            Pick(0, Between(0, 40_000)),
            Between(0.1, 0.9),
            steps / 2,
            buy,
            spot,
            spot,
            load,
            pv,
            []
        );
    }

    private double[] Coarse(int steps, double least, double stride) =>
        [.. Enumerable.Range(0, steps).Select(_ => Math.Round(least + (stride * Whole(0, 8)), 6))];

    private double Between(double least, double most) => least + ((most - least) * _draws.Uniform());

    private int Whole(int least, int most) => (int)Between(least, most + 1);

    private T Pick<T>(params ReadOnlySpan<T> options) => options[Whole(0, options.Length - 1)];
}
