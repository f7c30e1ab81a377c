using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>
/// How much PV to use beside a given move of the car. The cost is linear between a few amounts, so one of them is the
/// best.
/// </summary>
internal static class PvUse
{
    public const int Choices = 4;

    /// <summary>
    /// From the most to the least: all that the export limit allows, the load, no net flow, and what the import limit
    /// needs.
    /// </summary>
    public static void List(
        in StayStep step,
        double vehicleKwh,
        double importLimitKwh,
        double exportLimitKwh,
        Span<double> usedKwh
    )
    {
        var demandKwh = step.LoadKwh + vehicleKwh;
        var most = Most(step, vehicleKwh, exportLimitKwh);
        var least = Math.Clamp(demandKwh - importLimitKwh, 0, most);
        usedKwh[3] = least;
        usedKwh[2] = Math.Clamp(demandKwh, least, most);
        usedKwh[1] = vehicleKwh < 0 ? Math.Clamp(step.LoadKwh, least, most) : usedKwh[2];
        usedKwh[0] = most;
    }

    /// <summary>The cheapest curtailment; where several tie, the least.</summary>
    public static double CurtailedKwh(
        in StayStep step,
        in StepPrices prices,
        double vehicleKwh,
        double importLimitKwh,
        double exportLimitKwh
    )
    {
        var best = Most(step, vehicleKwh, exportLimitKwh);
        if (prices.AnyNegative && best > 0)
        {
            Span<double> usedKwh = stackalloc double[Choices];
            List(step, vehicleKwh, importLimitKwh, exportLimitKwh, usedKwh);
            var bestEur = double.PositiveInfinity;
            foreach (var used in usedKwh)
            {
                var eur = prices.CostEur(step.LoadKwh, used, vehicleKwh);
                if (eur < bestEur - 1e-14)
                {
                    best = used;
                    bestEur = eur;
                }
            }
        }

        return Curtailed(step.PvKwh, best);
    }

    /// <summary>
    /// Where no plan decides: PV serves the house and the car, and the rest is exported as far as it may be.
    /// </summary>
    public static StepMove Unplanned(
        HomeTerms terms,
        double loadKwh,
        double pvKwh,
        double vehicleKwh,
        double sellEurPerKwh
    )
    {
        var exportKwh = terms.Setup.Pv.CurtailWhenNegative && sellEurPerKwh < 0 ? 0 : terms.ExportLimitKwh;
        return new(vehicleKwh, Curtailed(pvKwh, Math.Clamp(loadKwh + vehicleKwh + exportKwh, 0, pvKwh)));
    }

    private static double Most(in StayStep step, double vehicleKwh, double exportLimitKwh) =>
        Math.Clamp(step.LoadKwh + vehicleKwh + exportLimitKwh, 0, step.PvKwh);

    private static double Curtailed(double pvKwh, double usedKwh) => pvKwh - usedKwh < 1e-12 ? 0 : pvKwh - usedKwh;
}
