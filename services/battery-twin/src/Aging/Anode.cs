namespace Twin.BatteryTwin;

internal static class Anode
{
    /// <summary>The potential at half charge, to which the cells' rates are scaled.</summary>
    public const double ReferenceV = 0.123;

    /// <summary>
    /// Graphite's open-circuit potential (Safari and Delacourt 2011). The lower it is, the faster a cell ages at rest.
    /// </summary>
    public static double PotentialV(double soe)
    {
        var x = 0.0085 + (0.7715 * soe);
        return 0.6379
            + (0.5416 * Math.Exp(-305.5309 * x))
            - (0.044 * Math.Tanh((x - 0.1958) / 0.1088))
            - (0.1978 * Math.Tanh((x - 1.0571) / 0.0854))
            - (0.6875 * Math.Tanh((x + 0.0117) / 0.0529))
            - (0.0175 * Math.Tanh((x - 0.5692) / 0.0875));
    }
}
