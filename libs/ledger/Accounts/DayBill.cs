using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Reserves;
using Twin.Tariffs;

namespace Twin.Ledger.Accounts;

/// <summary>Bills one day of a run, home by home.</summary>
internal sealed class DayBill(Run run, int day)
{
    private readonly int _first = run.Timeline.FirstStepOf(day);
    private readonly int _yearsEnded = (int)Coverage.Years(run.Timeline, 0, run.Timeline.FirstStepOf(day + 1));

    private readonly TariffBills _bills = new(run, day);

    /// <param name="feederKw">The home's net flow at each step is added to this.</param>
    public HomeAccount Add(int home, HomeAccount account, HomeDay booked, HomeSetup setup, Span<double> feederKw)
    {
        var totals = account.Totals;
        var inPublic = account.ChargingInPublic;
        var perHour = 60 / run.Timeline.StepMinutes;
        Span<Metered> metered = stackalloc Metered[booked.Steps.Length];
        for (var i = 0; i < booked.Steps.Length; i++)
        {
            ref readonly var step = ref booked.Steps[i];
            var flows = Flows.Of(step);
            var netKw = (flows.ImportKwh - flows.ExportKwh) * perHour;
            metered[i] = Metered.Of(flows);
            feederKw[i] += netKw;
            var unservedKwh = StepValues.UnservedKwh.At(booked.Values, i).GetValueOrDefault();
            totals.UnservedKwh += unservedKwh;
            totals.LoadKwh += step.LoadKwh + unservedKwh;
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
                var tariff = run.Tariffs.At(_first + i, run.Tariffs.NumberOf(home));
                totals.PublicChargeEur += step.PublicChargeKwh * tariff.Terms.Settings.PublicEurPerKwh;
                totals.PublicChargeTrips += inPublic ? 0 : 1;
            }

            inPublic = step.PublicChargeKwh > 0;
        }

        totals.ReserveHeldEur += HeldReserve.EurOf(run, day, booked);
        var month = _bills.Add(home, account.Month, metered, ref totals);
        var health = 1 - booked.Closing.CalendarLoss - booked.Closing.CycleLoss;
        return new()
        {
            FirstBattery = day == 0 ? booked.Opening : account.FirstBattery,
            Battery = booked.Closing,
            Chain = booked.Chain,
            Totals = totals,
            Month = month,
            HealthByYear =
                _yearsEnded > account.HealthByYear.Length ? [.. account.HealthByYear, health] : account.HealthByYear,
            EndOfLifeDay = account.EndOfLifeDay ?? (health <= setup.Battery.EndOfLife ? day : null),
            ChargingInPublic = inPublic,
            HoldOut = HoldOut.After(
                account.HoldOut,
                booked,
                CarAtDayStart(home, setup),
                _first,
                run.Timeline.StepMinutes
            ),
        };
    }

    /// <summary>A fork may have changed the settings that the home began with.</summary>
    private EvSettings CarAtDayStart(int home, HomeSetup first)
    {
        var phase = run.PhaseAt(_first);
        var (cohort, index) = Math.DivRem(home, run.Cohorts.HomesPerCohort);
        return phase == 0 ? first.Ev : run.HomesOf(phase, cohort)[index].Ev;
    }
}
