using System.Reflection;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;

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
    private static readonly PropertyInfo[] Figures = Array.FindAll(typeof(HomeFigures).GetProperties(), property =>
        property.CanWrite
    );

    /// <summary>What the cars gave, on the house side.</summary>
    public double DischargedKwh { get; init; }

    /// <summary>The length of the steps in which they gave it.</summary>
    public double DischargingHours { get; init; }

    /// <summary>
    /// With an open end, what the battery holds less than at the start, at the period's mean purchase price.
    /// </summary>
    public double StoredEnergyCostEur { get; init; }

    /// <summary>Of the tariff's whole bill, before VAT, like the next two.</summary>
    public double SupplierRevenueEur { get; init; }

    public double NetworkRevenueEur { get; init; }

    /// <summary>Taxes less support, without the VAT.</summary>
    public double StateRevenueEur { get; init; }

    public double VatEur { get; init; }

    /// <summary>What the house used, without its car.</summary>
    public double LoadKwh { get; init; }

    /// <summary>The part of that which the house lacked in outages.</summary>
    public double UnservedKwh { get; init; }

    /// <summary>
    /// For how long its car and roof would have served the house, as the mean over outages from each hour.
    /// </summary>
    public double HoldOutHours { get; init; }

    /// <summary>The share of those starts from which they would have served it for four hours.</summary>
    public double RideThrough4hShare { get; init; }

    public double RideThrough24hShare { get; init; }

    /// <summary>Its share of the fleet's pay for frequency reserve, which comes off the final cost.</summary>
    public double ReserveEur { get; init; }

    /// <summary>The price of the reserve that it held, step by step. The pay is shared by this.</summary>
    public double ReserveHeldEur { get; init; }

    /// <summary>For each home of a finished cohort, before the fleet's pay for reserve is shared out.</summary>
    public static IEnumerable<HomeFigures> Of(Run run, CohortBooks books)
    {
        var costs = new FixedCosts(run, books.Cohort);
        var setups = run.HomesOf(0, books.Cohort);
        foreach (var (index, account) in books.Homes.Index())
        {
            var eurPerLoss = Physics.EurPerLoss(setups[index].Battery, setups[index].Ev.CapacityKwh);
            var figures = Of(account, eurPerLoss, costs.EurOf(index));
            var storedEur = run.Scenario.Period.OpenEnd ? costs.MeanBuyEurPerKwh(index) * UsedUpKwh(account) : 0;
            var revenue = costs.AddedTo(account.Totals.Revenue, index);
            var holdOut = account.HoldOut ?? new();
            var hours = run.Timeline.Steps * run.Timeline.StepMinutes / 60.0;
            yield return figures with
            {
                FinalCostEur = figures.FinalCostEur + storedEur,
                StoredEnergyCostEur = storedEur,
                DischargedKwh = account.Totals.DischargedKwh,
                DischargingHours = account.Totals.DischargingHours,
                SupplierRevenueEur = revenue.SupplierEur,
                NetworkRevenueEur = revenue.NetworkEur,
                StateRevenueEur = revenue.StateEur,
                VatEur = revenue.VatEur,
                LoadKwh = account.Totals.LoadKwh,
                ReserveHeldEur = account.Totals.ReserveHeldEur,
                UnservedKwh = account.Totals.UnservedKwh,
                HoldOutHours = holdOut.HeldHours / Math.Ceiling(hours),
                RideThrough4hShare = HoldOut.ShareOf(holdOut.ShortOutagesHeld, HoldOut.ShortHours, hours),
                RideThrough24hShare = HoldOut.ShareOf(holdOut.LongOutagesHeld, HoldOut.LongHours, hours),
            };
        }
    }

    /// <summary>Each figure reduced over the homes, as by a mean.</summary>
    public static HomeFigures Reduce(IReadOnlyList<HomeFigures> homes, Func<IEnumerable<double>, double> reduce)
    {
        var reduced = homes[0] with { };
        foreach (var figure in Figures)
        {
            figure.SetValue(reduced, reduce(homes.Select(home => (double)figure.GetValue(home)!)));
        }

        return reduced;
    }

    private static double UsedUpKwh(HomeAccount account) =>
        (account.FirstBattery.Soe * account.FirstBattery.CapacityKwh)
        - (account.Battery.Soe * account.Battery.CapacityKwh);

    private static HomeFigures Of(HomeAccount account, double eurPerLoss, double fixedEur)
    {
        var totals = account.Totals;
        var first = account.FirstBattery;
        var last = account.Battery;
        var calendar = last.CalendarLoss - first.CalendarLoss;
        var cycle = last.CycleLoss - first.CycleLoss;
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
