using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>
/// One home's capacity charge, as a plan that starts at the current step sees it: the month's earlier peaks, and what has
/// been imported today. A plan's steps count from the current one.
/// </summary>
internal sealed class PeakCharge
{
    // A kW more for the rest of the month is worth its price if it saves an even share of it each day. But the days that set
    // the peaks are the best ones, and save more than the average day. Over real price years, 1 to 2 does about equally well.
    private const double Caution = 1.5;

    private readonly PeakOrder _order;
    private readonly double[] _earlierKw;
    private int _now;

    private PeakCharge(PeakOrder order, double[] earlierKw)
    {
        _order = order;
        _earlierKw = earlierKw;
    }

    /// <summary>Weighted, the current hour's import so far included.</summary>
    public double TodayKw { get; private set; }

    public double ImportedThisHourKwh { get; private set; }

    /// <summary>Null where there is no charge, or the strategy does not plan for money.</summary>
    public static PeakCharge? For(PeakOrder order, double[] earlierKw, Strategy strategy) =>
        order.EurPerKw > 0 && strategy is not (Strategy.MinDegradation or Strategy.Uncontrolled)
            ? new(order, earlierKw)
            : null;

    public double Weight(int step) => _order.Slots[_now + step].Weight;

    public int Day(int step) => _order.Slots[_now + step].Day;

    public int Month(int step) => _order.Slots[_now + step].Month;

    public bool StartsHour(int step) =>
        step == 0 || _order.Slots[_now + step].Period != _order.Slots[_now + step - 1].Period;

    public bool StartsDay(int step) => step == 0 || Day(step) != Day(step - 1);

    /// <summary>How many days' peaks the month's mean is over.</summary>
    public int Counted(int month) => Math.Min(_order.Peaks, _order.Months[month].Days);

    public ReadOnlySpan<double> EarlierKw(int month) => month == 0 ? _earlierKw : [];

    /// <summary>
    /// What a plan pays for a kW more on one counted peak. Early in a month that is less than the tariff's price, because
    /// the days to come may use the same height for free.
    /// </summary>
    public double EurPerKw(int month)
    {
        return _order.EurPerKw / Math.Max(Counted(month), _order.Months[month].DaysLeft / Caution);
    }

    /// <summary>Moves on to the next step.</summary>
    public void Meter(double netKwh)
    {
        ImportedThisHourKwh += Math.Max(0, netKwh);
        TodayKw = Math.Max(TodayKw, Weight(0) * ImportedThisHourKwh);
        _now++;
        if (_now < _order.Slots.Length && _order.Slots[_now].Period != _order.Slots[_now - 1].Period)
        {
            ImportedThisHourKwh = 0;
        }
    }

    /// <summary>
    /// What the house imports in the rest of the hour in which a plan ends, at its last step's rate. Without it, each morning's
    /// peak would top the one before by that much.
    /// </summary>
    public double TrailingKwh(StayProblem problem)
    {
        var end = problem.Count;
        while (_now + end < _order.Slots.Length && !StartsHour(end))
        {
            end++;
        }

        return (end - problem.Count) * Math.Max(0, problem.Steps[^1].LoadKwh - problem.Steps[^1].PvKwh);
    }

    /// <summary>Each day's peak, from today's, if the steps have these net imports.</summary>
    public Span<double> DayPeaks(StayProblem problem, ReadOnlySpan<double> netKwh, ref double[] buffer)
    {
        var peaksKw = Buffers.Reserve(ref buffer, Day(netKwh.Length - 1) + 1);
        peaksKw.Clear();
        var hourKwh = ImportedThisHourKwh;
        peaksKw[0] = TodayKw;
        for (var t = 0; t < netKwh.Length; t++)
        {
            hourKwh =
                (t > 0 && StartsHour(t) ? 0 : hourKwh)
                + Math.Max(0, netKwh[t])
                + (t + 1 == netKwh.Length ? TrailingKwh(problem) : 0);
            peaksKw[Day(t)] = Math.Max(peaksKw[Day(t)], Weight(t) * hourKwh);
        }

        return peaksKw;
    }

    /// <summary>A month's counted peaks, highest first; a day that has none yet counts as 0.</summary>
    public Span<double> CountedPeaks(int month, int steps, ReadOnlySpan<double> dayPeaksKw, ref double[] buffer)
    {
        var counted = Buffers.Reserve(ref buffer, Counted(month));
        counted.Clear();
        foreach (var kw in EarlierKw(month))
        {
            Rank(counted, kw);
        }

        for (var t = 0; t < steps; t++)
        {
            if (StartsDay(t) && Month(t) == month)
            {
                Rank(counted, dayPeaksKw[Day(t)]);
            }
        }

        return counted;
    }

    /// <summary>The charge, at <see cref="EurPerKw"/>, for the months that a whole plan touches.</summary>
    public double CostEur(StayProblem problem, StepMove[] moves)
    {
        double[] days = [],
            counted = [];
        var dayPeaksKw = DayPeaks(problem, [.. moves.Select((move, t) => problem.Steps[t].NetKwh(move))], ref days)
            .ToArray();
        return Enumerable
            .Range(0, Month(moves.Length - 1) + 1)
            .Sum(month => EurPerKw(month) * CountedPeaks(month, moves.Length, dayPeaksKw, ref counted).ToArray().Sum());
    }

    private static void Rank(Span<double> highestFirst, double kw)
    {
        foreach (ref var held in highestFirst)
        {
            (held, kw) = (Math.Max(held, kw), Math.Min(held, kw));
        }
    }
}
