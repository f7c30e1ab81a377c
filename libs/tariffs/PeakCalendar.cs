using Twin.Contracts;

namespace Twin.Tariffs;

/// <summary>The local periods, days and months by which one peak charge is measured.</summary>
internal sealed class PeakCalendar
{
    private readonly TariffClock _clock;
    private readonly PeakSlot[] _slots;

    // For each day and for the run's end, on how many earlier days the charge applies.
    private readonly int[] _chargedDaysBefore;

    public PeakCalendar(Charge charge, TariffClock clock)
    {
        Charge = charge;
        _clock = clock;
        var timeline = clock.Timeline;
        _slots = new PeakSlot[timeline.Steps];
        _chargedDaysBefore = new int[timeline.Days + 1];
        var slot = new PeakSlot(Period: -1, 0, 0);
        for (var day = 0; day < timeline.Days; day++)
        {
            var applies = false;
            var first = timeline.FirstStepOf(day);
            for (var step = first; step < timeline.FirstStepOf(day + 1); step++)
            {
                var start = clock.StartOf(step);
                if (step == first || start.Minute % charge.PeakMinutes < timeline.StepMinutes)
                {
                    var holds = clock.Holds(charge.Part, start);
                    var weight = charge.Part.Weights.FirstOrDefault(window => clock.Holds(window, start))?.Weight ?? 1;
                    slot = new(slot.Period + 1, day, clock.MonthOf(day), holds ? weight : 0);
                    applies |= holds;
                }

                _slots[step] = slot;
            }

            _chargedDaysBefore[day + 1] = _chargedDaysBefore[day] + (applies ? 1 : 0);
        }
    }

    public Charge Charge { get; }

    /// <summary>The day's highest weighted mean import over a period.</summary>
    public double PeakKw(int day, ReadOnlySpan<Metered> steps)
    {
        var slots = _slots.AsSpan(_clock.Timeline.FirstStepOf(day), steps.Length);
        var periodsPerHour = 60 / Charge.PeakMinutes;
        var peakKw = 0.0;
        var periodKwh = 0.0;
        for (var i = 0; i < steps.Length; i++)
        {
            var continues = i > 0 && slots[i].Period == slots[i - 1].Period;
            periodKwh = steps[i].ImportKwh + (continues ? periodKwh : 0);
            peakKw = Math.Max(peakKw, periodKwh * periodsPerHour * slots[i].Weight);
        }

        return peakKw;
    }

    /// <summary>The peaks that count once this one is added, highest first.</summary>
    public double[] With(double[] monthPeaksKw, double peakKw) =>
        monthPeaksKw.Length == Charge.PeakDays && peakKw <= monthPeaksKw[^1]
            ? monthPeaksKw
            : [.. monthPeaksKw.Append(peakKw).OrderDescending().Take(Charge.PeakDays)];

    /// <summary>
    /// A month that the run covers only in part is charged in full, on the days that it has. One in which the charge
    /// never holds costs nothing, whatever its least kW or first step.
    /// </summary>
    public BillLine LineFor(int month, double[] monthPeaksKw)
    {
        if (ChargedDays(_clock.FirstDayOf(month), month) == 0)
        {
            return new(Charge, Quantity: 0, Eur: 0);
        }

        var billedKw = Math.Max(monthPeaksKw.Average(), Charge.LeastKw);
        return new(Charge, billedKw, Charge.PeakEur(billedKw));
    }

    public PeakOrder OrderFor(int firstStep, int steps)
    {
        var first = _slots[firstStep];
        var slots = Array.ConvertAll(_slots[firstStep..(firstStep + steps)], slot => new PeakSlot(
            slot.Period - first.Period,
            slot.Day - first.Day,
            slot.Month - first.Month,
            slot.Weight
        ));
        var months = new PeakMonth[slots[^1].Month + 1];
        for (var i = 0; i < months.Length; i++)
        {
            var month = first.Month + i;
            var firstDay = _clock.FirstDayOf(month);
            months[i] = new(_clock.FirstDayOf(month + 1) - firstDay, ChargedDays(Math.Max(firstDay, first.Day), month));
        }

        return Charge.OrderFor(slots, months);
    }

    private int ChargedDays(int fromDay, int month) =>
        _chargedDaysBefore[_clock.FirstDayOf(month + 1)] - _chargedDaysBefore[fromDay];
}
