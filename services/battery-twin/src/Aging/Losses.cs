using Twin.Contracts;

namespace Twin.BatteryTwin;

/// <summary>Shares of the new capacity, over the battery's whole life.</summary>
internal readonly record struct Losses(double Calendar, double Cycle)
{
    // The models run on past a total loss, but SoE needs a capacity to be a share of.
    private const double LeastHealth = 0.01;

    public double Health => Math.Max(1 - Calendar - Cycle, LeastHealth);

    public static Losses Of(BatteryState battery) => new(battery.CalendarLoss, battery.CycleLoss);
}
