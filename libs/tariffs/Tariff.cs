using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Tariffs;

/// <summary>
/// A tariff laid on a run's steps: what a home pays and earns at each, and what it knows of that ahead.
/// </summary>
internal sealed class Tariff
{
    private readonly PriceFormulas _formulas;
    private readonly Publication _publication;
    private readonly Charge[] _capped;

    public Tariff(TariffTerms terms, Timeline timeline, double[] spotEurPerKwh)
    {
        Terms = terms;
        Clock = new(timeline, terms.Settings.Holidays);
        _formulas = new(terms, timeline.Steps, Clock.ShareOf);
        _publication = new(terms.Settings, timeline);
        _capped = Array.FindAll(terms.Charges, charge => charge.Part.FirstKwh is not null);
        Prices = _formulas.Over(spotEurPerKwh);
        Peaks = [.. terms.ChargesOf(PartKind.Peak).Select(charge => new PeakCalendar(charge, Clock))];
    }

    public TariffTerms Terms { get; }

    public TariffClock Clock { get; }

    public PriceTable Prices { get; }

    public PeakCalendar[] Peaks { get; }

    /// <summary>Whether the same volume caps are used up after both, so that the next kWh costs the same.</summary>
    public bool HasSameCapsLeft(in Metered monthKwh, in Metered otherKwh)
    {
        foreach (var charge in _capped)
        {
            var capKwh = charge.Part.FirstKwh;
            if (charge.KwhOf(monthKwh) < capKwh != charge.KwhOf(otherKwh) < capKwh)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The prices of a day and its horizon, once for each time in the day that more are published.</summary>
    /// <param name="monthKwh">Before this day. A cap that it has reached stays used up until the month ends.</param>
    public KnownPrices[] KnownOn(DayFrame day, int steps, Metered monthKwh = default)
    {
        var monthEnd = Clock.FirstStepOf(Clock.MonthOf(day.Day) + 1);
        var known = new List<KnownPrices>();
        foreach (var published in _publication.During(day, steps))
        {
            var prices = new StepPrices[steps];
            for (var i = 0; i < steps; i++)
            {
                var step = day.FirstStep + i;
                var spot = _publication.AsKnown(Prices.SpotEurPerKwh, step, published);
                prices[i] = _formulas.At(step, spot, step < monthEnd ? monthKwh : default);
            }

            known.Add(new(published.FromStep, prices));
        }

        return [.. known];
    }

    /// <summary>The fixed parts over some steps, each by the share of its months in which it holds.</summary>
    public IEnumerable<BillLine> FixedLines(int fromStep, int toStep) =>
        from charge in Terms.ChargesOf(PartKind.Fixed)
        let months = MonthsHeld(charge, fromStep, toStep)
        select new BillLine(charge, months, charge.EurPerMonth * months);

    private double MonthsHeld(Charge charge, int fromStep, int toStep)
    {
        if (charge.HoldsAlways)
        {
            return Coverage.Months(Clock.Timeline, fromStep, toStep);
        }

        var months = 0.0;
        var heldFrom = fromStep;
        for (var step = fromStep; step <= toStep; step++)
        {
            if (step == toStep || !Clock.Holds(charge.Part, Clock.StartOf(step)))
            {
                months += step > heldFrom ? Coverage.Months(Clock.Timeline, heldFrom, step) : 0;
                heldFrom = step + 1;
            }
        }

        return months;
    }
}
