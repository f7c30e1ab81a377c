using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>What the Nordic disturbance reserve, FCR-D, asks of a battery. Planner and twin share this.</summary>
internal static class ReserveRules
{
    /// <summary>
    /// Of what is held in one direction, so much must stay free in the other, to restore the battery.
    /// </summary>
    public const double OppositeShare = 0.2;

    /// <summary>For how long the battery must be able to give or take all that it holds.</summary>
    public const double EnduranceHours = 1.0 / 3;

    /// <summary>What the battery gives in a step in which the car holds reserve and no power flows.</summary>
    public static double AwakeKwh(EvSettings ev, double stepHours) => ev.OverheadKw * stepHours / ev.ChargerEfficiency;

    public static double SoeAfterWaking(double soe, EvSettings ev, double stepHours, double capacityKwh) =>
        soe - (AwakeKwh(ev, stepHours) / capacityKwh);

    /// <summary>The most that the car may give in a step, whatever the fuse.</summary>
    /// <param name="houseKw">What the house needs beyond its PV.</param>
    public static double DischargeLimitKw(HomeSetup home, double houseKw)
    {
        if (home.Strategy is not (Strategy.AgingAware or Strategy.MinEnergyCost))
        {
            return 0;
        }

        var limitKw = home.Ev.DischargeKw ?? home.Ev.ChargerKw;
        return home.Ev.FeedsGrid ? limitKw : Math.Clamp(houseKw, 0, limitKw);
    }
}
