namespace Twin.BatteryTwin;

/// <summary>
/// A loss <c>k·x^p</c> under changing conditions, by equivalent time. Its <em>stress</em>, the sum of
/// <c>k^(1/p)·Δx</c>, just adds up, in any order, and the loss is the stress to the power <c>p</c>.
/// </summary>
internal readonly record struct PowerLaw(double Power)
{
    public double Loss(double stress) => Math.Pow(stress, Power);

    /// <summary>Of a loss; or of a rate <c>k</c>, for one unit of <c>x</c>.</summary>
    public double Stress(double loss) => Math.Pow(loss, 1 / Power);

    /// <summary>The way through the stress and back may round down, and a loss never falls.</summary>
    public double Advance(double loss, double stress) =>
        stress > 0 ? Math.Max(loss, Loss(Stress(loss) + stress)) : loss;

    /// <summary>The loss that one more unit of stress adds, at this much stress.</summary>
    public double Slope(double stress) => Power * Math.Pow(stress, Power - 1);
}
