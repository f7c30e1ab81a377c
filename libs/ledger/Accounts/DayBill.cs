using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Tariffs;

namespace Twin.Ledger.Accounts;

/// <summary>Bills one day of a run, home by home.</summary>
internal sealed class DayBill(Run run, int day)
{
    private readonly int _first = run.Timeline.FirstStepOf(day);
    private readonly int _yearsEnded = (int)Coverage.Years(run.Timeline, 0, run.Timeline.FirstStepOf(day + 1));

    /// <param name="feederKw">The home's net flow at each step is added to this.</param>
    public HomeAccount Add(HomeAccount account, HomeDay booked, HomeSetup setup, Span<double> feederKw)
    {
        var (totals, inPublic, paid, perHour) = (
            account.Totals,
            account.ChargingInPublic,
            run.Inputs.Paid,
            60 / run.Timeline.StepMinutes
        );
        Span<double> importKwh = stackalloc double[booked.Steps.Length];
        for (var i = 0; i < booked.Steps.Length; i++)
        {
            ref readonly var step = ref booked.Steps[i];
            var (flows, at) = (Flows.Of(step), _first + i);
            var netKw = (flows.ImportKwh - flows.ExportKwh) * perHour;
            importKwh[i] = flows.ImportKwh;
            feederKw[i] += netKw;
            totals.NetEnergyCostEur += flows.CostEur(
                paid.BuyEurPerKwh[at],
                paid.SpotEurPerKwh[at],
                paid.V2gEurPerKwh[at]
            );
            totals.ImportKwh += flows.ImportKwh;
            totals.ExportKwh += flows.ExportKwh;
            totals.PeakImportKw = Math.Max(totals.PeakImportKw, netKw);
            totals.PeakExportKw = Math.Max(totals.PeakExportKw, -netKw);
            totals.ShortfallKwh += step.ShortfallKwh;
            totals.MissedPickups += step.ShortfallKwh > 0 ? 1 : 0;
            if (step.VehicleKwh < 0)
            {
                totals.DischargedKwh -= step.VehicleKwh;
                totals.DischargingHours += run.Timeline.StepHours;
            }

            if (step.PublicChargeKwh > 0)
            {
                totals.PublicChargeEur +=
                    step.PublicChargeKwh * run.Phases[run.PhaseAt(at)].Scenario.Tariff.PublicEurPerKwh;
                totals.PublicChargeTrips += inPublic ? 0 : 1;
            }

            inPublic = step.PublicChargeKwh > 0;
        }

        var peaks = account.MonthPeaksKw;
        if (run.Calendar is { } calendar)
        {
            peaks = calendar.With(peaks, calendar.PeakKw(day, importKwh));
            if (calendar.EndsMonth(day))
            {
                totals.CapacityChargeEur += calendar.ChargeEur(peaks);
                peaks = [];
            }
        }

        var health = 1 - booked.Closing.CalendarLoss - booked.Closing.CycleLoss;
        return new()
        {
            FirstBattery = day == 0 ? booked.Opening : account.FirstBattery,
            Battery = booked.Closing,
            Chain = booked.Chain,
            Totals = totals,
            MonthPeaksKw = peaks,
            HealthByYear =
                _yearsEnded > account.HealthByYear.Length ? [.. account.HealthByYear, health] : account.HealthByYear,
            EndOfLifeDay = account.EndOfLifeDay ?? (health <= setup.Battery.EndOfLife ? day : null),
            ChargingInPublic = inPublic,
        };
    }
}
