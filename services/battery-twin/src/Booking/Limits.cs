using Twin.Contracts;
using Twin.Kernel;

namespace Twin.BatteryTwin;

/// <summary>The twin's own check of a dispatch, which trusts nothing that the optimizer worked out.</summary>
internal static class Limits
{
    // In kWh or in SoE: a solver's rounding, and far below anything that a meter shows.
    private const double Tolerance = 1e-6;

    /// <summary>The limit that a step breaks, or null.</summary>
    public static FormattableString? BrokenBy(in StepFacts step, HomeSetup home, double hours)
    {
        if (!double.IsFinite(step.VehicleKwh + step.PvCurtailedKwh + step.LoadKwh + step.PvKwh + step.DrivenKm))
        {
            return $"a value is not finite (car {step.VehicleKwh}, curtailed {step.PvCurtailedKwh}, load {step.LoadKwh}, PV {step.PvKwh} kWh; {step.DrivenKm} km)";
        }

        return AtCar(step, home, hours) ?? AtMeter(step, home.Grid, hours);
    }

    private static FormattableString? AtCar(in StepFacts step, HomeSetup home, double hours)
    {
        var ev = home.Ev;
        var kwh = step.VehicleKwh;
        if (step.PluggedIn && step.DrivenKm != 0)
        {
            return $"the car drives {step.DrivenKm} km while plugged in";
        }

        if (Math.Abs(kwh) <= Tolerance)
        {
            return null;
        }

        if (!step.PluggedIn)
        {
            return $"{kwh} kWh flows while the car is not plugged in";
        }

        var charger = new Charger(ev, hours);
        var endsAtCeiling = kwh > 0 && step.Soe >= ev.MaxSoe - Tolerance;
        var leastKwh = endsAtCeiling ? charger.OverheadKwh : charger.LeastKwh;
        if (Math.Abs(kwh) < leastKwh - Tolerance)
        {
            return $"{Math.Abs(kwh) / hours} kW is below ev.minKw ({ev.MinKw}) or ev.overheadKw ({ev.OverheadKw})";
        }

        if (kwh < 0 && ev.DischargeKw is { } dischargeKw)
        {
            if (-kwh > charger.MostDischargeKwh + Tolerance)
            {
                return $"{-kwh / hours} kW is above ev.dischargeKw ({dischargeKw})";
            }
        }
        else if (Math.Abs(kwh) > charger.MostChargeKwh + Tolerance)
        {
            return $"{Math.Abs(kwh) / hours} kW is above ev.chargerKw ({ev.ChargerKw})";
        }

        if (kwh > 0)
        {
            return step.Soe > ev.MaxSoe + Tolerance
                ? (FormattableString)$"charging ends at SoE {step.Soe}, above ev.maxSoe ({ev.MaxSoe})"
                : null;
        }

        if (home.Strategy is not (Strategy.AgingAware or Strategy.MinEnergyCost))
        {
            return $"the car gives {-kwh} kWh under a strategy that never discharges";
        }

        if (!ev.FeedsGrid && Flows.Of(step).VehicleToGridKwh > Tolerance)
        {
            return $"the car gives {Flows.Of(step).VehicleToGridKwh} kWh to the grid, though ev.feedsGrid is false";
        }

        return step.Soe < ev.MinSoe - Tolerance
            ? (FormattableString)$"discharging ends at SoE {step.Soe}, below ev.minSoe ({ev.MinSoe})"
            : null;
    }

    private static FormattableString? AtMeter(in StepFacts step, GridSettings grid, double hours)
    {
        if (step.PvCurtailedKwh < -Tolerance || step.PvCurtailedKwh > step.PvKwh + Tolerance)
        {
            return $"{step.PvCurtailedKwh} kWh is curtailed out of {step.PvKwh} kWh of PV";
        }

        var importKwh = step.LoadKwh + step.VehicleKwh - (step.PvKwh - step.PvCurtailedKwh);
        if (importKwh > Physics.ImportLimitKwh(grid, step.LoadKwh, step.PvKwh, hours) + Tolerance)
        {
            return $"importing {importKwh / hours} kW is above grid.importLimitKw ({grid.ImportLimitKw})";
        }

        if (-importKwh > Physics.ExportLimitKwh(grid, hours) + Tolerance)
        {
            return $"exporting {-importKwh / hours} kW is above grid.exportLimitKw ({grid.ExportLimitKw})";
        }

        return null;
    }
}
