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

    /// <summary>For each home of a finished cohort.</summary>
    public static IEnumerable<HomeFigures> Of(Run run, CohortBooks books)
    {
        var phases = run
            .Phases.Select(
                (phase, index) =>
                    (
                        FeesEur: phase.Scenario.Tariff.MonthlyEur
                            * Coverage.Months(run.Timeline, phase.FromStep, run.EndOf(index)),
                        Years: Coverage.Years(run.Timeline, phase.FromStep, run.EndOf(index)),
                        Homes: run.HomesOf(index, books.Cohort)
                    )
            )
            .ToList();
        var storedEurPerKwh = run.Scenario.Period.OpenEnd ? run.Inputs.Paid.BuyEurPerKwh.Average() : 0;
        var countsDischarge = run.Definition.Format > 1;
        return books.Homes.Select(
            (account, index) =>
            {
                var setup = phases[0].Homes[index];
                var fixedEur = phases.Sum(phase =>
                    phase.FeesEur + (phase.Years * phase.Homes[index].Pv.PeakKw * phase.Homes[index].Pv.EurPerKwYear)
                );
                var figures = Of(account, Physics.EurPerLoss(setup.Battery, setup.Ev.CapacityKwh), fixedEur);
                var storedEur = storedEurPerKwh == 0 ? 0 : storedEurPerKwh * UsedUpKwh(account);
                return figures with
                {
                    FinalCostEur = figures.FinalCostEur + storedEur,
                    StoredEnergyCostEur = storedEur,
                    DischargedKwh = countsDischarge ? account.Totals.DischargedKwh : null,
                    DischargingHours = countsDischarge ? account.Totals.DischargingHours : null,
                };
            }
        );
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
