using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;
using Twin.Tariffs;

namespace Twin.Ledger.Results;

/// <summary>A home's run in figures. Losses and cycles are those of the run alone, also for a used battery.</summary>
/// <param name="PublicChargeTrips">Trips that needed more than the battery held.</param>
internal sealed record HomeFigures(
    double FinalCostEur,
    double NetEnergyCostEur,
    double BatteryCostEur,
    double CapacityChargeEur,
    double PublicChargeEur,
    double FixedCostEur,
    double TotalLossPct,
    double CalendarLossPct,
    double CycleLossPct,
    double EquivalentFullCycles,
    double ImportKwh,
    double ExportKwh,
    double ShortfallKwh,
    double MissedPickups,
    double PublicChargeTrips,
    double PeakImportKw,
    double PeakExportKw
)
{
    /// <summary>What the cars gave, on the house side. Null for a run of format 1, whose books do not hold it.</summary>
    public double? DischargedKwh { get; init; }

    /// <summary>The length of the steps in which they gave it. Null likewise.</summary>
    public double? DischargingHours { get; init; }

    /// <summary>With an open end, what the battery holds less than at the start, at the period's mean purchase price.</summary>
    public double StoredEnergyCostEur { get; init; }

    /// <summary>Of the tariff's whole bill, before VAT. Null for a run of format 1, like the next three.</summary>
    public double? SupplierRevenueEur { get; init; }

    public double? NetworkRevenueEur { get; init; }

    /// <summary>Taxes less support, without the VAT.</summary>
    public double? StateRevenueEur { get; init; }

    public double? VatEur { get; init; }

    /// <summary>For each home of a finished cohort.</summary>
    public static IEnumerable<HomeFigures> Of(Run run, CohortBooks books)
    {
        var costs = new FixedCosts(run, books.Cohort);
        var setups = run.HomesOf(0, books.Cohort);
        var isFormat1 = run.Definition.Format == 1;
        foreach (var (index, account) in books.Homes.Index())
        {
            var eurPerLoss = Physics.EurPerLoss(setups[index].Battery, setups[index].Ev.CapacityKwh);
            var figures = Of(account, eurPerLoss, costs.EurOf(index));
            var storedEur = run.Scenario.Period.OpenEnd ? costs.MeanBuyEurPerKwh(index) * UsedUpKwh(account) : 0;
            var revenue = isFormat1 ? (Revenue?)null : costs.AddedTo(account.Totals.Revenue, index);
            yield return figures with
            {
                FinalCostEur = figures.FinalCostEur + storedEur,
                StoredEnergyCostEur = storedEur,
                DischargedKwh = isFormat1 ? null : account.Totals.DischargedKwh,
                DischargingHours = isFormat1 ? null : account.Totals.DischargingHours,
                SupplierRevenueEur = revenue?.SupplierEur,
                NetworkRevenueEur = revenue?.NetworkEur,
                StateRevenueEur = revenue?.StateEur,
                VatEur = revenue?.VatEur,
            };
        }
    }

    /// <summary>Each figure reduced over the homes, as by a mean.</summary>
    public static HomeFigures Reduce(IReadOnlyList<HomeFigures> homes, Func<IEnumerable<double>, double> reduce)
    {
        double Of(Func<HomeFigures, double> figure) => reduce(homes.Select(figure));
        double? WhereKnown(Func<HomeFigures, double?> figure) =>
            homes.All(home => figure(home) is not null) ? Of(home => figure(home)!.Value) : null;

        return new(
            Of(home => home.FinalCostEur),
            Of(home => home.NetEnergyCostEur),
            Of(home => home.BatteryCostEur),
            Of(home => home.CapacityChargeEur),
            Of(home => home.PublicChargeEur),
            Of(home => home.FixedCostEur),
            Of(home => home.TotalLossPct),
            Of(home => home.CalendarLossPct),
            Of(home => home.CycleLossPct),
            Of(home => home.EquivalentFullCycles),
            Of(home => home.ImportKwh),
            Of(home => home.ExportKwh),
            Of(home => home.ShortfallKwh),
            Of(home => home.MissedPickups),
            Of(home => home.PublicChargeTrips),
            Of(home => home.PeakImportKw),
            Of(home => home.PeakExportKw)
        )
        {
            StoredEnergyCostEur = Of(home => home.StoredEnergyCostEur),
            DischargedKwh = WhereKnown(home => home.DischargedKwh),
            DischargingHours = WhereKnown(home => home.DischargingHours),
            SupplierRevenueEur = WhereKnown(home => home.SupplierRevenueEur),
            NetworkRevenueEur = WhereKnown(home => home.NetworkRevenueEur),
            StateRevenueEur = WhereKnown(home => home.StateRevenueEur),
            VatEur = WhereKnown(home => home.VatEur),
        };
    }

    private static double UsedUpKwh(HomeAccount account) =>
        (account.FirstBattery.Soe * account.FirstBattery.CapacityKwh)
        - (account.Battery.Soe * account.Battery.CapacityKwh);

    private static HomeFigures Of(HomeAccount account, double eurPerLoss, double fixedEur)
    {
        var (totals, first, last) = (account.Totals, account.FirstBattery, account.Battery);
        var (calendar, cycle) = (last.CalendarLoss - first.CalendarLoss, last.CycleLoss - first.CycleLoss);
        var batteryEur = eurPerLoss * (calendar + cycle);
        return new(
            totals.NetEnergyCostEur + batteryEur + totals.CapacityChargeEur + totals.PublicChargeEur + fixedEur,
            totals.NetEnergyCostEur,
            batteryEur,
            totals.CapacityChargeEur,
            totals.PublicChargeEur,
            fixedEur,
            100 * (calendar + cycle),
            100 * calendar,
            100 * cycle,
            last.EquivalentFullCycles - first.EquivalentFullCycles,
            totals.ImportKwh,
            totals.ExportKwh,
            totals.ShortfallKwh,
            totals.MissedPickups,
            totals.PublicChargeTrips,
            totals.PeakImportKw,
            totals.PeakExportKw
        );
    }
}
