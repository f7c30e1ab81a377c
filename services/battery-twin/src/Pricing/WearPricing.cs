using Twin.Contracts;

namespace Twin.BatteryTwin;

/// <summary>Turns a cell's aging into the prices that a planner works with.</summary>
internal static class WearPricing
{
    /// <summary>For the day that <paramref name="battery"/> opens.</summary>
    public static WearPrices For(HomeSetup home, BatteryState battery) =>
        battery.CapacityKwh > 0 ? Cells.Of(home.Battery.Model).Prices(home, battery) : new([], [], 0, null);

    /// <summary>
    /// A lone stay is a real car's, whose capacity the user knows better than a guess at its past: age sets the prices
    /// only.
    /// </summary>
    public static PricedStay Price(StayToPlan stay)
    {
        var used = Batteries.Used(stay.Home, stay.BatteryAgeHours / ReferenceUse.HoursPerYear);
        var battery = used with { CapacityKwh = stay.Home.Ev.CapacityKwh, AgeHours = stay.BatteryAgeHours };
        return new(stay, battery.CapacityKwh, For(stay.Home, battery));
    }
}
