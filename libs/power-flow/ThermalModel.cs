namespace Twin.PowerFlow;

/// <summary>The heat of an oil-immersed transformer, by the difference equations of IEC 60076-7.</summary>
/// <remarks>The defaults are those of a distribution transformer with natural cooling.</remarks>
internal sealed record ThermalModel
{
    /// <summary>The usual limit in normal service.</summary>
    public const double HotSpotLimitC = 120;

    /// <summary>The yearly mean that the standard rates a transformer for.</summary>
    public const double UsualAirC = 20;

    // Paper ages at its design rate at this hot spot, and twice as fast for every 6 K above it.
    private const double DesignHotSpotC = 98;
    private const double DoublingK = 6;

    // Past this the paper is gone within a step, and the rate would only overflow.
    private const double MostDoublings = 64;

    public static ThermalModel Distribution { get; } = new();

    public double OilExponent { get; init; } = 0.8;

    public double WindingExponent { get; init; } = 1.6;

    public double K11 { get; init; } = 1;

    public double K21 { get; init; } = 1;

    public double K22 { get; init; } = 2;

    public double OilMinutes { get; init; } = 180;

    public double WindingMinutes { get; init; } = 4;

    /// <summary>Of the top oil over the air, at the rated current.</summary>
    public double OilRiseK { get; init; } = 60;

    /// <summary>Of the hot spot over the top oil, at the rated current.</summary>
    public double HotSpotRiseK { get; init; } = 27.6;

    /// <summary>The losses at the rated current, over those without load.</summary>
    public double LossRatio { get; init; } = 5;

    /// <summary>The hours of life that an hour at this hot spot uses.</summary>
    public static double AgingRate(double hotSpotC) =>
        Math.Pow(2, Math.Min((hotSpotC - DesignHotSpotC) / DoublingK, MostDoublings));

    /// <param name="loading">The highest phase's current over the rated one.</param>
    public TransformerHeat Steady(double loading, double airC)
    {
        var lossShare = (1 + (LossRatio * loading * loading)) / (1 + LossRatio);
        var riseK = HotSpotRiseK * Math.Pow(loading, WindingExponent);
        return new(airC + (OilRiseK * Math.Pow(lossShare, OilExponent)), K21 * riseK, (K21 - 1) * riseK);
    }

    public TransformerHeat After(TransformerHeat heat, double loading, double airC, double minutes)
    {
        var steady = Steady(loading, airC);
        return new(
            Approach(heat.OilC, steady.OilC, minutes / (K11 * OilMinutes)),
            Approach(heat.WindingRiseK, steady.WindingRiseK, minutes / (K22 * WindingMinutes)),
            Approach(heat.OilFlowReliefK, steady.OilFlowReliefK, minutes / (OilMinutes / K22))
        );
    }

    private static double Approach(double value, double target, double timeConstants) =>
        value + ((1 - Math.Exp(-timeConstants)) * (target - value));
}

/// <param name="WindingRiseK">The hot spot's rise over the oil, before the oil's flow has caught up.</param>
/// <param name="OilFlowReliefK">What the oil's slower flow takes off that rise.</param>
internal readonly record struct TransformerHeat(double OilC, double WindingRiseK, double OilFlowReliefK)
{
    public double HotSpotC => OilC + WindingRiseK - OilFlowReliefK;
}
