using Twin.Contracts;
using static Twin.Kernel.ReserveRules;

namespace Twin.BatteryTwin;

/// <summary>
/// The reserve that a dispatch holds in one step, and the twin's own check that the car could deliver it.
/// </summary>
internal readonly record struct ReserveLimits(double UpKw, double DownKw)
{
    private const double ToleranceKw = 1e-5;

    public bool HoldsAny => UpKw != 0 || DownKw != 0;

    public static ReserveLimits Of(HomeDispatch dispatch, int step) =>
        new(
            StepValues.ReserveUpKw.At(dispatch.Values, step) ?? 0,
            StepValues.ReserveDownKw.At(dispatch.Values, step) ?? 0
        );

    /// <summary>The rule that holding it breaks, or null.</summary>
    public FormattableString? BrokenIn(in StepFacts step, HomeSetup home, double capacityKwh, double hours)
    {
        if (Cause(step, home, capacityKwh, hours) is not { } cause)
        {
            return null;
        }

        return $"it holds {UpKw} kW of reserve upward and {DownKw} kW downward, {cause}";
    }

    private string? Cause(in StepFacts step, HomeSetup home, double capacityKwh, double hours)
    {
        if (!double.IsFinite(UpKw + DownKw) || UpKw < 0 || DownKw < 0)
        {
            return "which is no amount of power";
        }

        if (!step.PluggedIn || home.Strategy == Strategy.Uncontrolled)
        {
            return "while the car is not plugged in or not controlled";
        }

        return AtPower(step, home, hours) ?? AtBattery(step, home.Ev, capacityKwh);
    }

    private string? AtPower(in StepFacts step, HomeSetup home, double hours)
    {
        var vehicleKw = step.VehicleKwh / hours;
        var houseKw = (step.LoadKwh - (step.PvKwh - step.PvCurtailedKwh)) / hours;
        if (UpKw + (OppositeShare * DownKw) > vehicleKw + DischargeLimitKw(home, houseKw) + ToleranceKw)
        {
            return "past what the car may discharge";
        }

        if (DownKw + (OppositeShare * UpKw) > home.Ev.ChargerKw - vehicleKw + ToleranceKw)
        {
            return "past ev.chargerKw";
        }

        var netKw = houseKw + vehicleKw;
        if (DownKw > 0 && netKw + DownKw > home.Grid.ImportLimitKw + ToleranceKw)
        {
            return "past grid.importLimitKw";
        }

        return UpKw - netKw > home.Grid.ExportLimitKw + ToleranceKw ? "past grid.exportLimitKw" : null;
    }

    private string? AtBattery(in StepFacts step, EvSettings ev, double capacityKwh)
    {
        var aboveFloorKwh = (step.Soe - ev.MinSoe) * capacityKwh;
        var belowCeilingKwh = (ev.MaxSoe - step.Soe) * capacityKwh;
        var keepsItselfAwake = step.VehicleKwh == 0 && ev.OverheadKw > 0;
        var givenKwh = UpKw * EnduranceHours / ev.ChargerEfficiency;
        if ((UpKw > 0 || keepsItselfAwake) && givenKwh > aboveFloorKwh + ToleranceKw)
        {
            return "which would take the battery below ev.minSoe";
        }

        var takenKwh = DownKw * EnduranceHours * ev.ChargerEfficiency;
        return DownKw > 0 && takenKwh > belowCeilingKwh + ToleranceKw
            ? "which would take the battery above ev.maxSoe"
            : null;
    }
}
