using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>
/// One of a home's peak charges, as a plan that starts at the current step sees it: the month's earlier peaks, and what
/// has been imported today. A plan's steps count from the current one, and its days from today.
/// </summary>
internal sealed class PeakCharge
{
    // A kW more for the rest of the month is worth its price if it saves an even share of it each day. But the days
    // that set the peaks are the best ones, and save more than the average day. Over real price years, 1 to 2 does
    // about equally well.
    private const double Caution = 1.5;

    /// <summary>A plan stays this far under a step's threshold.</summary>
    private const double MarginKw = 0.01;

    // Room under a threshold is what absorbs the house's surprises. So until a month's last days, a plan keeps a share
    // of the threshold free, and pays for each kW a share of what the steps cost per kW on average.
    private const double KeptShare = 0.1;
    private const double HedgeShare = 0.5;
    private const int LastDays = 2;

    private readonly PeakOrder _order;
    private readonly double _hedgeEurPerKw;
    private readonly double[] _earlierKw;
    private readonly int[] _monthOfDay;
    private readonly double[] _countedKw;
    private int _now;

    public PeakCharge(PeakOrder order, double[] earlierKw)
    {
        _order = order;
        _earlierKw = earlierKw;
        if (order.Steps is [var first, ..] && order.Steps[^1] is { FromKw: > 0 } last)
        {
            var riseEur = last.EurPerMonth - (first.FromKw == 0 ? first.EurPerMonth : 0);
            _hedgeEurPerKw = HedgeShare * Math.Max(0, riseEur) / last.FromKw;
        }

        _countedKw = new double[order.Peaks];
        _monthOfDay = new int[order.Slots[^1].Day + 1];
        foreach (var slot in order.Slots)
        {
            _monthOfDay[slot.Day] = slot.Month;
        }
    }

    public int Minutes => _order.Minutes;

    public double LeastKw => _order.LeastKw;

    public bool HasPricePerKw => EurPerKw(0) > 0 || EurPerKw(_order.Months.Length - 1) > 0;

    /// <summary>How many thresholds there are to pass.</summary>
    public int Thresholds => _order.Steps.Length;

    /// <summary>Whether the plan is of one stay outside any run, with no days to come.</summary>
    public bool IsLone => _order.Months[0].DaysLeft == 0;

    /// <summary>Weighted, the current period's import so far included.</summary>
    public double TodayKw { get; private set; }

    public double ImportedThisPeriodKwh { get; private set; }

    /// <summary>What a kWh in a step adds to its period's peak; 0 where the charge does not apply.</summary>
    public double KwPerKwh(int step) => _order.Slots[_now + step].Weight * (60 / _order.Minutes);

    public int Day(int step) => _order.Slots[_now + step].Day;

    public int MonthOf(int day) => _monthOfDay[day];

    public bool StartsPeriod(int step) =>
        step == 0 || _order.Slots[_now + step].Period != _order.Slots[_now + step - 1].Period;

    /// <summary>How many days' peaks the month's mean is over.</summary>
    public int Counted(int month) => Math.Min(_order.Peaks, _order.Months[month].Days);

    public ReadOnlySpan<double> EarlierKw(int month) => month == 0 ? _earlierKw : [];

    /// <summary>
    /// What a plan pays for a kW more on one counted peak. Early in a month that is less than the tariff's price,
    /// because the days to come may use the same height for free.
    /// </summary>
    public double EurPerKw(int month)
    {
        var eurPerKw = _order.EurPerKw + (Hedges(month) ? _hedgeEurPerKw : 0);
        return eurPerKw / Math.Max(Counted(month), _order.Months[month].DaysLeft / Caution);
    }

    /// <summary>
    /// What a plan of so many days pays for passing the first thresholds: its share beside the days to come.
    /// </summary>
    public double StepEur(int month, int days, int passed) =>
        passed == 0 ? 0 : _order.Steps[passed - 1].EurPerMonth / (1 + (DaysAfter(month, days) / Caution));

    /// <summary>At least what one kW more on one day can cost, so that passing a cap never pays.</summary>
    public double MostEurPerKw(int month) =>
        EurPerKw(month) + (Thresholds == 0 ? 0 : 2 * Math.Abs(_order.Steps[^1].EurPerMonth) / MarginKw);

    /// <summary>Moves on to the next step.</summary>
    public void Meter(double netKwh)
    {
        ImportedThisPeriodKwh += Math.Max(0, netKwh);
        TodayKw = Math.Max(TodayKw, KwPerKwh(0) * ImportedThisPeriodKwh);
        _now++;
        if (_now < _order.Slots.Length && _order.Slots[_now].Period != _order.Slots[_now - 1].Period)
        {
            ImportedThisPeriodKwh = 0;
        }
    }

    /// <summary>
    /// What the house imports in the rest of the period in which a plan ends, at its last step's rate. Without it, each
    /// morning's peak would top the one before by that much.
    /// </summary>
    public double TrailingKwh(StayProblem problem)
    {
        var end = problem.Count;
        while (_now + end < _order.Slots.Length && !StartsPeriod(end))
        {
            end++;
        }

        return (end - problem.Count) * Math.Max(0, problem.Steps[^1].LoadKwh - problem.Steps[^1].PvKwh);
    }

    /// <summary>Writes each day's peak if the steps have these net imports.</summary>
    public void DayPeaks(StayProblem problem, ReadOnlySpan<double> netKwh, Span<double> dayKw)
    {
        dayKw.Clear();
        dayKw[0] = TodayKw;
        var slots = _order.Slots.AsSpan(_now, netKwh.Length);
        var periodsPerHour = 60 / _order.Minutes;
        var periodKwh = ImportedThisPeriodKwh;
        for (var t = 0; t < slots.Length; t++)
        {
            periodKwh += double.MaxNative(0, netKwh[t]);
            var isLast = t + 1 == slots.Length;
            if (isLast || slots[t + 1].Period != slots[t].Period)
            {
                var kw = slots[t].Weight * periodsPerHour * (periodKwh + (isLast ? TrailingKwh(problem) : 0));
                dayKw[slots[t].Day] = double.MaxNative(dayKw[slots[t].Day], kw);
                periodKwh = 0;
            }
        }
    }

    /// <summary>The charge, as a plan weighs it, for the months that these days touch.</summary>
    public double Eur(ReadOnlySpan<double> dayKw)
    {
        var eur = 0.0;
        for (var month = 0; month <= MonthOf(dayKw.Length - 1); month++)
        {
            eur += EurPerKw(month) * Math.Max(Counted(month) * LeastKw, SumKw(month, dayKw));
            eur += Thresholds == 0 ? 0 : StepEur(month, dayKw.Length, Passed(month, dayKw));
        }

        return eur;
    }

    /// <summary>
    /// The part of <see cref="Eur"/> that is paid per kW, which is convex, and its slope on each day.
    /// </summary>
    public double PerKwEur(ReadOnlySpan<double> dayKw, Span<double> eurPerKw)
    {
        var eur = 0.0;
        eurPerKw.Clear();
        for (var month = 0; HasPricePerKw && month <= MonthOf(dayKw.Length - 1); month++)
        {
            var sumKw = SumKw(month, dayKw);
            var leastKw = Counted(month) * LeastKw;
            var price = EurPerKw(month);
            eur += price * Math.Max(sumKw, leastKw);
            for (var day = 0; day < dayKw.Length && sumKw >= leastKw; day++)
            {
                if (MonthOf(day) == month && Rank(day, dayKw) < Counted(month))
                {
                    eurPerKw[day] = price;
                }
            }
        }

        return eur;
    }

    /// <summary>How many thresholds a month has passed with these peaks.</summary>
    public int Passed(int month, ReadOnlySpan<double> dayKw)
    {
        var meanKw = Math.Max(LeastKw, SumKw(month, dayKw) / Counted(month));
        var passed = 0;
        while (passed < Thresholds && meanKw >= _order.Steps[passed].FromKw)
        {
            passed++;
        }

        return passed;
    }

    /// <summary>How high a month's days may rise from these peaks before a kW costs anything.</summary>
    public double FreeKw(int month, ReadOnlySpan<double> dayKw) =>
        HighestKw(month, dayKw, Counted(month) * LeastKw, repeats: 0);

    /// <summary>
    /// How high a month's days may rise from these peaks and pass no more thresholds. The days to come will want the
    /// same height, so today does not use up their part of the mean.
    /// </summary>
    public double HeightKw(int month, ReadOnlySpan<double> dayKw, int passed)
    {
        if (passed == Thresholds)
        {
            return double.PositiveInfinity;
        }

        var thresholdKw = _order.Steps[passed].FromKw;
        var keptKw = MarginKw + (Hedges(month) ? KeptShare * thresholdKw : 0);
        var sumKw = Counted(month) * (thresholdKw - keptKw);
        return HighestKw(month, dayKw, sumKw, Math.Min(Counted(month), DaysAfter(month, dayKw.Length)));
    }

    private bool Hedges(int month) => _order.Months[month].DaysLeft > LastDays;

    private int DaysAfter(int month, int days) =>
        Math.Max(0, _order.Months[month].DaysLeft - _monthOfDay.AsSpan(0, days).Count(month));

    // The sum is convex in a common height, so Newton's steps from above land on the answer, one for each counted day.
    private double HighestKw(int month, ReadOnlySpan<double> dayKw, double mostSumKw, int repeats)
    {
        if (SumKw(month, dayKw) >= mostSumKw)
        {
            return _countedKw[Counted(month) - 1];
        }

        var heightKw = mostSumKw;
        for (var i = 0; i <= Counted(month); i++)
        {
            var overKw = SumKw(month, dayKw, heightKw, repeats) - mostSumKw;
            var atHeight = _countedKw.AsSpan(0, Counted(month)).Count(heightKw);
            if (overKw < 1e-12 || atHeight == 0)
            {
                break;
            }

            heightKw -= overKw / atHeight;
        }

        return heightKw;
    }

    // Of the counted peaks, if the plan's days and so many more are at least so high. A day without a peak counts as 0.
    private double SumKw(int month, ReadOnlySpan<double> dayKw, double heightKw = 0, int repeats = 0)
    {
        var counted = _countedKw.AsSpan(0, Counted(month));
        var earlier = EarlierKw(month);
        for (var i = 0; i < counted.Length; i++)
        {
            counted[i] = i < earlier.Length ? earlier[i] : 0;
        }

        for (var day = 0; day < dayKw.Length; day++)
        {
            if (_monthOfDay[day] == month)
            {
                Insert(counted, double.MaxNative(dayKw[day], heightKw));
            }
        }

        for (var i = 0; i < repeats; i++)
        {
            Insert(counted, heightKw);
        }

        var sumKw = 0.0;
        foreach (var kw in counted)
        {
            sumKw += kw;
        }

        return sumKw;
    }

    // How many of its month's peaks come before a day's. It wins a tie with an earlier peak, as raising it would cost.
    private int Rank(int day, ReadOnlySpan<double> dayKw)
    {
        var rank = 0;
        foreach (var kw in EarlierKw(MonthOf(day)))
        {
            rank += kw > dayKw[day] ? 1 : 0;
        }

        for (var other = 0; other < dayKw.Length; other++)
        {
            var isBefore = dayKw[other] > dayKw[day] || (dayKw[other] == dayKw[day] && other < day);
            rank += isBefore && MonthOf(other) == MonthOf(day) ? 1 : 0;
        }

        return rank;
    }

    private static void Insert(Span<double> highestFirst, double kw)
    {
        foreach (ref var held in highestFirst)
        {
            var lowerKw = double.MinNative(held, kw);
            held = double.MaxNative(held, kw);
            kw = lowerKw;
        }
    }
}
