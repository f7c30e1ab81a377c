namespace Twin.Inputs.Synthetic;

/// <summary>
/// Day-ahead prices like SE3's in 2023 and 2025. How tight the market is follows the wind, the waking day and the
/// midday sun. A tight market has morning and evening peaks, and a very slack one pays for taking power.
/// </summary>
internal static class OrdinaryPrices
{
    private static readonly double[] MonthlyEurPerMwh = [69, 71, 59, 48, 36, 33, 32, 37, 34, 42, 67, 58];

    /// <summary>For each day, how little wind there is. In winter, calm days are also the cold ones.</summary>
    public static double[] Calm() => Anomalies.Daily(0.7, "ordinary calm");

    public static double[] Generate()
    {
        var calm = Calm();
        var scarcity = Anomalies.Daily(0.3, "scarcity");
        var noise = Anomalies.Draw(SyntheticYear.Hours, 0.75, "price noise");
        var shape = new double[SyntheticYear.Hours];
        for (var at = 0; at < shape.Length; at++)
        {
            var time = MarketHour.At(at);
            var fromNoon = time.Day + ((time.Hour - 12) / 24.0);
            var tightness = Tightness(time, Anomalies.At(calm, fromNoon));
            var peaks = Peaks(time) * Math.Exp(0.82 * Anomalies.At(scarcity, fromNoon));
            var glut = 0.05 * Math.Exp(Math.Min(0, -tightness - 2.5));
            shape[at] = (Anomalies.Logistic(tightness) * (1 + peaks) * Math.Exp(0.12 * noise[at])) - glut;
        }

        return MarketHour.ScaledToMonths(shape, MonthlyEurPerMwh);
    }

    private static double Tightness(MarketHour time, double calm)
    {
        var sun = Math.Exp(-Math.Pow(time.Hour - 13.5, 2) / 14) * (1 + time.Summer) / 2;
        var weekendLull = time.IsWeekend ? 0.56 + (1.7 * sun) : 0;
        return -0.82 + (1.34 * calm) + (0.86 * time.Awake) + (0.27 * time.Summer) - (1.64 * sun) - weekendLull;
    }

    private static double Peaks(MarketHour time)
    {
        var morning = time.IsWeekend ? 0 : 0.59 * MarketHour.Peak(time.Hour - 8.2);
        return morning + (0.51 * MarketHour.Peak(time.Hour - 18.3 - (1.3 * time.Summer)));
    }
}
