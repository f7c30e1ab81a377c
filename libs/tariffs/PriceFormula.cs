using Twin.Contracts;

namespace Twin.Tariffs;

/// <summary>The price of the next kWh in one direction, VAT included: the sum of the charges that hold.</summary>
internal sealed class PriceFormula
{
    private readonly VatGroup[] _groups;
    private readonly Func<Charge, int, double> _shareOf;
    private readonly double _ratio;

    /// <param name="shareOf">The share of a step in which a charge holds.</param>
    public PriceFormula(TariffTerms terms, Direction direction, int steps, Func<Charge, int, double> shareOf)
    {
        _shareOf = shareOf;
        _ratio = direction == Direction.CarExport ? terms.CarExportRatio : 1;
        _groups =
        [
            .. terms
                .Charges.Where(charge => charge.Prices(direction))
                .GroupBy(charge => charge.VatFactor)
                .Select(group => new VatGroup(
                    group.Key,
                    [.. group.Where(Varies)],
                    Fees([.. group.Where(charge => !Varies(charge))], steps)
                )),
        ];
    }

    /// <param name="monthKwh">The month so far. A charge whose volume cap it has reached is left out.</param>
    public double EurPerKwh(int step, double spotEurPerKwh, in Metered monthKwh)
    {
        // Seals bind these prices to the last bit, so the order of the sums and products never changes.
        var eur = 0.0;
        foreach (var group in _groups)
        {
            var varyingEur = 0.0;
            foreach (var charge in group.Varying)
            {
                if (charge.Part.FirstKwh is not { } capKwh || charge.KwhOf(monthKwh) < capKwh)
                {
                    varyingEur += charge.EurPerKwhAt(spotEurPerKwh) * _shareOf(charge, step);
                }
            }

            eur += group.VatFactor * (varyingEur + group.FeesEurPerKwh[step]);
        }

        return _ratio * eur;
    }

    private static bool Varies(Charge charge) => charge.FollowsSpot || charge.Part.FirstKwh is not null;

    private double[] Fees(Charge[] charges, int steps)
    {
        var alwaysEur = charges.Where(charge => charge.HoldsAlways).Sum(charge => charge.EurPerKwhAt(0));
        var windowed = Array.FindAll(charges, charge => !charge.HoldsAlways);
        var fees = new double[steps];
        for (var step = 0; step < steps; step++)
        {
            var windowedEur = 0.0;
            foreach (var charge in windowed)
            {
                windowedEur += charge.EurPerKwhAt(0) * _shareOf(charge, step);
            }

            fees[step] = alwaysEur + windowedEur;
        }

        return fees;
    }

    /// <param name="FeesEurPerKwh">For each step, the sum of the charges that depend on the clock alone.</param>
    private sealed record VatGroup(double VatFactor, Charge[] Varying, double[] FeesEurPerKwh);
}

/// <summary>A tariff's three prices.</summary>
internal sealed class PriceFormulas(TariffTerms terms, int steps, Func<Charge, int, double> shareOf)
{
    private readonly PriceFormula _buy = new(terms, Direction.Import, steps, shareOf);
    private readonly PriceFormula _sell = new(terms, Direction.PvExport, steps, shareOf);
    private readonly PriceFormula _v2g = new(terms, Direction.CarExport, steps, shareOf);

    public StepPrices At(int step, double spotEurPerKwh, in Metered monthKwh) =>
        new(
            _buy.EurPerKwh(step, spotEurPerKwh, monthKwh),
            _sell.EurPerKwh(step, spotEurPerKwh, monthKwh),
            _v2g.EurPerKwh(step, spotEurPerKwh, monthKwh)
        );

    /// <summary>Every step's prices within the volume caps.</summary>
    public PriceTable Over(double[] spotEurPerKwh)
    {
        double[] Series(PriceFormula formula)
        {
            var prices = new double[steps];
            for (var step = 0; step < steps; step++)
            {
                prices[step] = formula.EurPerKwh(step, spotEurPerKwh[step], default);
            }

            return prices;
        }

        return new(spotEurPerKwh, Series(_buy), Series(_v2g)) { SellEurPerKwh = Series(_sell) };
    }
}

/// <summary>Prices for each step, with VAT and within any volume cap.</summary>
internal sealed record PriceTable(double[] SpotEurPerKwh, double[] BuyEurPerKwh, double[] V2gEurPerKwh)
{
    /// <summary>What PV earns: spot, unless the tariff says otherwise.</summary>
    public double[] SellEurPerKwh { get; init; } = SpotEurPerKwh;

    /// <summary>Spot for every flow, as before any tariff.</summary>
    public static PriceTable OfSpot(double[] spotEurPerKwh) => new(spotEurPerKwh, spotEurPerKwh, spotEurPerKwh);

    public double CostEur(int step, in Metered metered) =>
        (metered.ImportKwh * BuyEurPerKwh[step])
        - (metered.PvExportKwh * SellEurPerKwh[step])
        - (metered.CarExportKwh * V2gEurPerKwh[step]);
}
