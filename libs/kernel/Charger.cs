using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>
/// What a charger can do in one step, and what that does to the battery. Energy at the vehicle is on the house side:
/// into the charger when positive, out of it when negative. Planner and twin share this, and so agree to the last bit.
/// </summary>
internal readonly struct Charger
{
    public Charger(EvSettings ev, double stepHours)
    {
        Efficiency = ev.ChargerEfficiency;
        OverheadKwh = ev.OverheadKw * stepHours;
        LeastKwh = Math.Max(ev.MinKw * stepHours, OverheadKwh);
        MostChargeKwh = ev.ChargerKw * stepHours;
        MostDischargeKwh = (ev.DischargeKw ?? ev.ChargerKw) * stepHours;
    }

    /// <summary>One way.</summary>
    public double Efficiency { get; }

    /// <summary>What car and charger use in a step in which power flows.</summary>
    public double OverheadKwh { get; }

    /// <summary>The least that flows either way, unless the step is idle or ends at the ceiling.</summary>
    public double LeastKwh { get; }

    public double MostChargeKwh { get; }

    public double MostDischargeKwh { get; }

    /// <summary>Whether any power is possible and losses are in proportion to it.</summary>
    public bool IsIdeal => LeastKwh == 0;

    /// <summary>The change of the battery's energy.</summary>
    public double ToBattery(double vehicleKwh)
    {
        if (vehicleKwh > 0)
        {
            return (vehicleKwh - OverheadKwh) * Efficiency;
        }

        return vehicleKwh < 0 ? (vehicleKwh - OverheadKwh) / Efficiency : 0;
    }

    /// <summary>The inverse of <see cref="ToBattery"/>. A loss that the overhead alone exceeds gives nothing.</summary>
    public double ToVehicle(double batteryKwh) =>
        batteryKwh > 0 ? (batteryKwh / Efficiency) + OverheadKwh : Math.Min(0, (batteryKwh * Efficiency) + OverheadKwh);

    public double SoeAfter(double soe, double vehicleKwh, double capacityKwh) =>
        soe + (ToBattery(vehicleKwh) / capacityKwh);
}
