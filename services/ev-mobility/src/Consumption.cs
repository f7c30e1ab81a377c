namespace Twin.Mobility;

/// <summary>How the air's temperature changes the energy for a kilometre, after Yuksel and Michalek (2015).</summary>
internal static class Consumption
{
    private static readonly (double TempC, double Factor)[] Measured =
    [
        (-20, 1.51),
        (-10, 1.39),
        (0, 1.27),
        (10, 1.09),
        (20, 1),
        (25, 1.05),
        (30, 1.17),
        (35, 1.35),
    ];

    /// <summary>1 at 20 °C. It is linear between the measured points, and level outside them.</summary>
    public static double FactorAt(double tempC)
    {
        var above = 1;
        while (above < Measured.Length - 1 && Measured[above].TempC < tempC)
        {
            above++;
        }

        var colder = Measured[above - 1];
        var warmer = Measured[above];
        var share = Math.Clamp((tempC - colder.TempC) / (warmer.TempC - colder.TempC), 0, 1);
        return double.Lerp(colder.Factor, warmer.Factor, share);
    }
}
