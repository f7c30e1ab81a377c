using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>The step equations that planner and twin share, so that they agree to the last bit.</summary>
internal static class Physics
{
    /// <summary>A smaller shortfall at pickup is rounding, not a missed pickup.</summary>
    public const double ShortfallToleranceKwh = 1e-6;

    public static double AvailablePvKwh(PvSettings pv, double irradianceWPerM2, double hours) =>
        Math.Min(irradianceWPerM2 / 1000 * pv.PeakKw, pv.InverterKw) * hours;

    /// <summary>The house is never shed, so its own need lifts the limit.</summary>
    public static double ImportLimitKwh(GridSettings grid, double loadKwh, double pvKwh, double hours) =>
        grid.ImportLimitKw is { } kw ? Math.Max(kw * hours, loadKwh - pvKwh) : double.PositiveInfinity;

    public static double ExportLimitKwh(GridSettings grid, double hours) =>
        grid.ExportLimitKw * hours ?? double.PositiveInfinity;

    /// <summary>What an empty battery cannot give is bought on the road.</summary>
    public static (double Soe, double PublicKwh) AfterDriving(
        double soe,
        double km,
        double kmPerKwh,
        double capacityKwh
    )
    {
        var left = soe - (km / kmPerKwh / capacityKwh);
        return left >= 0 ? (left, 0) : (0, -left * capacityKwh);
    }

    /// <summary>The battery's net value, spread over the capacity it may lose: euros for losing a share of 1.</summary>
    public static double EurPerLoss(BatterySettings battery, double newCapacityKwh) =>
        battery.ReplacementEurPerKwh
        * newCapacityKwh
        * (1 - battery.ResidualShare)
        / Math.Pow(1 + battery.DiscountRate, battery.LifeYears)
        / (1 - battery.EndOfLife);
}
