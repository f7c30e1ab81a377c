using Twin.Contracts;

namespace Twin.Tariffs;

/// <summary>
/// Bills one local day's energy and peaks, for any number of meters. Runs and meter files both go by it.
/// </summary>
internal sealed class BillingDay
{
    private readonly int _day;
    private readonly Tariff _peakTariff;
    private readonly List<DayRates> _rates = [];

    /// <param name="tariffAt">
    /// The tariff at a step of the run. Where it changes, its peak charges stay the same.
    /// </param>
    public BillingDay(int day, Func<int, Tariff> tariffAt)
    {
        _day = day;
        _peakTariff = tariffAt(0);
        var timeline = _peakTariff.Clock.Timeline;
        var first = timeline.FirstStepOf(day);
        var end = timeline.FirstStepOf(day + 1);
        for (var from = first; from < end; )
        {
            var tariff = tariffAt(from);
            var to = from + 1;
            while (to < end && tariffAt(to) == tariff)
            {
                to++;
            }

            AddRates(tariff, first, from..to);
            from = to;
        }
    }

    /// <summary>
    /// Adds the day's lines, with the peak charges on a month's last day. Returns where the month stands.
    /// </summary>
    public MonthSoFar Bill(MonthSoFar month, ReadOnlySpan<Metered> steps, List<BillLine> lines)
    {
        foreach (var rates in _rates)
        {
            lines.Add(rates.LineFor(steps, month.Kwh));
        }

        var calendars = _peakTariff.Peaks;
        var peaksKw = calendars.Length == 0 ? [] : new double[calendars.Length][];
        for (var i = 0; i < calendars.Length; i++)
        {
            peaksKw[i] = calendars[i].With(month.PeaksOf(i), calendars[i].PeakKw(_day, steps));
        }

        var clock = _peakTariff.Clock;
        if (clock.EndsMonth(_day))
        {
            lines.AddRange(calendars.Zip(peaksKw, (calendar, kw) => calendar.LineFor(clock.MonthOf(_day), kw)));
            return MonthSoFar.New;
        }

        var kwh = month.Kwh;
        foreach (ref readonly var step in steps)
        {
            kwh = kwh.Plus(step);
        }

        return new(kwh, peaksKw);
    }

    private void AddRates(Tariff tariff, int firstOfDay, Range steps)
    {
        foreach (var charge in tariff.Terms.Charges)
        {
            var eurPerUnit = charge.Part switch
            {
                { Kind: PartKind.Import } => charge.VatFactor,
                { Kind: PartKind.Export, Source: ExportSource.Car } => -charge.VatFactor * tariff.Terms.CarExportRatio,
                { Kind: PartKind.Export } => -charge.VatFactor,
                _ => 0,
            };
            if (eurPerUnit == 0)
            {
                continue;
            }

            var held = new List<HeldStep>(steps.End.Value - steps.Start.Value);
            for (var step = steps.Start.Value; step < steps.End.Value; step++)
            {
                var spot = tariff.Prices.SpotEurPerKwh[step];
                var share = charge.CountsAt(spot) ? tariff.Clock.ShareOf(charge, step) : 0;
                if (share > 0)
                {
                    held.Add(new(step - firstOfDay, share, eurPerUnit * charge.EurPerKwhAt(spot)));
                }
            }

            if (held.Count > 0)
            {
                _rates.Add(new(charge, [.. held]));
            }
        }
    }

    /// <param name="Step">Of the day.</param>
    /// <param name="EurPerKwh">With VAT; negative where the home is paid.</param>
    private readonly record struct HeldStep(int Step, double Share, double EurPerKwh);

    /// <summary>The steps of the day in which an import or export charge holds, in order.</summary>
    private sealed record DayRates(Charge Charge, HeldStep[] Held)
    {
        public BillLine LineFor(ReadOnlySpan<Metered> steps, in Metered monthKwh)
        {
            if (Charge.Part.FirstKwh is { } capKwh)
            {
                return CappedLineFor(steps, capKwh - Charge.KwhOf(monthKwh));
            }

            var billedKwh = 0.0;
            var eur = 0.0;
            foreach (ref readonly var held in Held.AsSpan())
            {
                var kwh = Charge.KwhOf(steps[held.Step]) * held.Share;
                billedKwh += kwh;
                eur += kwh * held.EurPerKwh;
            }

            return new(Charge, billedKwh, eur);
        }

        // Every kWh of the month uses up the cap, also one in a step where the charge does not hold.
        private BillLine CappedLineFor(ReadOnlySpan<Metered> steps, double leftKwh)
        {
            var billedKwh = 0.0;
            var eur = 0.0;
            var pastCapEur = 0.0;
            var counted = 0;
            foreach (var held in Held)
            {
                for (; counted < held.Step; counted++)
                {
                    leftKwh -= Charge.KwhOf(steps[counted]);
                }

                var kwh = Charge.KwhOf(steps[held.Step]);
                var withinKwh = Math.Clamp(leftKwh, 0, kwh);
                billedKwh += withinKwh * held.Share;
                eur += withinKwh * held.Share * held.EurPerKwh;
                pastCapEur += (kwh - withinKwh) * held.Share * held.EurPerKwh;
            }

            return new(Charge, billedKwh, eur, pastCapEur);
        }
    }
}

/// <summary>What one charge comes to.</summary>
/// <param name="Quantity">What it is paid for: kWh, kW or months.</param>
/// <param name="Eur">With VAT; negative where the home is paid.</param>
/// <param name="PastCapEur">What it would have come to besides, on the kWh past its volume cap.</param>
internal readonly record struct BillLine(Charge Charge, double Quantity, double Eur, double PastCapEur = 0);

/// <summary>What a month's earlier days mean for its later ones.</summary>
/// <param name="PeaksKw">For each peak charge, the peaks that count, highest first. Empty on the first day.</param>
internal sealed record MonthSoFar(Metered Kwh, double[][] PeaksKw)
{
    public static MonthSoFar New { get; } = new(default, []);

    public double[] PeaksOf(int charge) => charge < PeaksKw.Length ? PeaksKw[charge] : [];
}

/// <summary>Who is paid what. The first three are before VAT, and all four add up to the bill.</summary>
internal readonly record struct Revenue(double SupplierEur, double NetworkEur, double StateEur, double VatEur)
{
    public Revenue Plus(in BillLine line)
    {
        var beforeVatEur = line.Eur / (1 + line.Charge.Vat);
        var payee = line.Charge.Part.Payee;
        return new(
            SupplierEur + (payee == Payee.Supplier ? beforeVatEur : 0),
            NetworkEur + (payee == Payee.Network ? beforeVatEur : 0),
            StateEur + (payee == Payee.State ? beforeVatEur : 0),
            VatEur + (line.Eur - beforeVatEur)
        );
    }
}
