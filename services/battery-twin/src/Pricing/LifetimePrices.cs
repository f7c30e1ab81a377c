using Twin.Contracts;
using Twin.Kernel;

namespace Twin.BatteryTwin;

/// <summary>
/// Prices a real cell's wear by what it adds to the loss at the end of the battery's life. Stress adds up in any order,
/// so a unit of it costs the same on every day: the slope of the loss at the stress that the battery is expected to end
/// with.
/// </summary>
internal static class LifetimePrices
{
    private const double LeastDaysLeft = ReferenceUse.DaysPerYear;

    private static readonly double[] Grid = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];

    public static WearPrices For(RealCell cell, HomeSetup home, BatteryState battery)
    {
        var habits = Habits.Of(battery);
        var eurPerLoss = Physics.EurPerLoss(home.Battery, home.Ev.CapacityKwh);
        var daysLeft = Math.Max(
            (home.Battery.LifeYears * ReferenceUse.DaysPerYear) - (battery.AgeHours / 24),
            LeastDaysLeft
        );
        double EurPerStress(PowerLaw law, double loss, double stressPerDay) =>
            eurPerLoss * law.Slope(law.Stress(loss) + (stressPerDay * daysLeft));

        var grid = GridOver(home.Ev);
        var (knots, hold) = ConvexHull.Below(grid, cell.HoldStress(grid, habits.TempK));
        var eurPerStressHour =
            EurPerStress(cell.Calendar, battery.CalendarLoss, habits.CalendarStressPerDay(cell)) / 24;
        foreach (ref var value in hold.AsSpan())
        {
            value *= eurPerStressHour;
        }

        // A kWh wears more the deeper its cycle, but a plan takes one price: the mean over the deepest cycle that a day
        // allows.
        var depth = Math.Max(
            Math.Min(home.Ev.MaxSoe - home.Ev.MinSoe, home.Ev.ChargerKw * 12 / battery.CapacityKwh),
            ReferenceUse.Depth
        );
        var stressPerKwh =
            cell.CycleStress(depth, Losses.Of(battery).Health, habits.TempK) / (2 * depth * battery.CapacityKwh);
        return new(
            knots,
            hold,
            stressPerKwh * EurPerStress(cell.Cycle, battery.CycleLoss, habits.CycleStressPerDay(cell)),
            null
        );
    }

    // SoE that the car may not use would only pull the hull away from the true curve.
    private static ReadOnlySpan<double> GridOver(EvSettings ev)
    {
        var first = Math.Clamp((int)Math.Floor((ev.MinSoe * 10) + 1e-9), 0, Grid.Length - 2);
        var last = Math.Clamp((int)Math.Ceiling((ev.MaxSoe * 10) - 1e-9), first + 1, Grid.Length - 1);
        return Grid.AsSpan(first..(last + 1));
    }
}
