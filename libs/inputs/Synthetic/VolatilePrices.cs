namespace Twin.Inputs.Synthetic;

/// <summary>
/// Day-ahead prices like SE3's in 2022. Each day has a daytime level, which wind pulls down for days at a time, and a
/// night that falls to some share of it: nearly nothing when hydro and wind suffice, nearly all in a calm winter week.
/// </summary>
internal static class VolatilePrices
{
    private const double WeekendLevel = 0.62;

    private static readonly double[] MonthlyEurPerMwh = [100, 75, 125, 85, 100, 120, 80, 210, 210, 75, 120, 245];

    public static double[] Generate()
    {
        var calm = Anomalies.Daily(0.8, "calm");
        var levels = Levels(calm);
        var nightShares = NightShares(calm);
        var noise = Anomalies.Draw(SyntheticYear.Hours, 0.75, "price noise");
        var shape = new double[SyntheticYear.Hours];
        for (var at = 0; at < shape.Length; at++)
        {
            var time = MarketHour.At(at);

            // A day's level holds from morning to evening and gives way to the next overnight.
            var levelDay = time.Day + (Math.Min(time.Hour - 6, 0) / 12.0) + (Math.Max(time.Hour - 18, 0) / 12.0);
            var level = Anomalies.At(levels, levelDay);
            var night = Anomalies.At(nightShares, time.Day + ((time.Hour - 3) / 24.0));
            shape[at] = level * double.Lerp(night, 1, Demand(time)) * Math.Exp(0.15 * noise[at]);
        }

        return MarketHour.ScaledToMonths(shape, MonthlyEurPerMwh);
    }

    private static double[] Levels(double[] calm) =>
        [
            .. calm.Select(
                (today, day) =>
                    (SyntheticYear.IsWeekend(day) ? WeekendLevel : 1) * Anomalies.Logistic((1.6 * today) - 0.1)
            ),
        ];

    private static double[] NightShares(double[] calm) =>
        [
            .. Anomalies
                .Daily(0.5, "nights")
                .Select(
                    (night, day) =>
                        Anomalies.Logistic(-1.3 - (0.8 * SyntheticYear.Summer(day)) + (0.7 * calm[day]) + (1.3 * night))
                ),
        ];

    /// <summary>
    /// The waking day, with a morning peak on working days and an evening peak that follows the dusk.
    /// </summary>
    private static double Demand(MarketHour time)
    {
        var morning = time.IsWeekend ? 0 : 0.55 * MarketHour.Peak(time.Hour - 8.2);
        var evening = (time.IsWeekend ? 0.9 : 0.38) * MarketHour.Peak(time.Hour - 18.3 - (0.9 * time.Summer));
        return time.Awake * (1 + morning + evening);
    }
}
