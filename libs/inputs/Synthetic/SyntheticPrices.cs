namespace Twin.Inputs.Synthetic;

/// <summary>
/// Day-ahead prices like SE3's in 2022. Each day has a daytime level, which wind pulls down for days at a time, and a
/// night that falls to some share of it: nearly nothing when hydro and wind suffice, nearly all in a calm winter week.
/// </summary>
internal static class SyntheticPrices
{
    private const double WeekendLevel = 0.62;

    /// <summary>The hours of the year at which Swedish summer time begins and ends: 27 March and 30 October, 01:00 UTC.</summary>
    private const int SummerTimeFrom = (85 * 24) + 2,
        SummerTimeUntil = (302 * 24) + 2;

    private static readonly double[] MonthlyEurPerMwh = [100, 75, 125, 85, 100, 120, 80, 210, 210, 75, 120, 245];

    public static double[] Generate()
    {
        var (levels, nightShares) = DrawDays();
        var noise = Anomalies.Draw(SyntheticYear.Hours, 0.75, "price noise");
        var prices = new double[SyntheticYear.Hours];
        var months = new int[SyntheticYear.Hours];
        var (sums, counts) = (new double[12], new int[12]);
        for (var at = 0; at < prices.Length; at++)
        {
            var (day, hour) = Math.DivRem(at is >= SummerTimeFrom and < SummerTimeUntil ? at + 1 : at, 24);
            var date = SyntheticYear.DateOf(day);
            var demand = Demand(hour, IsWeekend(date), SyntheticYear.Summer(day));

            // A day's level holds from morning to evening and gives way to the next overnight.
            var level = Anomalies.At(levels, day + (Math.Min(hour - 6, 0) / 12.0) + (Math.Max(hour - 18, 0) / 12.0));
            var night = Anomalies.At(nightShares, day + ((hour - 3) / 24.0));
            prices[at] = level * double.Lerp(night, 1, demand) * Math.Exp(0.15 * noise[at]);
            months[at] = date.Month - 1;
            sums[months[at]] += prices[at];
            counts[months[at]]++;
        }

        for (var at = 0; at < prices.Length; at++)
        {
            prices[at] = Math.Round(
                prices[at] * MonthlyEurPerMwh[months[at]] * counts[months[at]] / sums[months[at]],
                2
            );
        }

        return prices;
    }

    private static (double[] Levels, double[] NightShares) DrawDays()
    {
        var calm = Anomalies.Daily(0.8, "calm");
        var nights = Anomalies.Daily(0.5, "nights");
        var (levels, nightShares) = (new double[SyntheticYear.Days], new double[SyntheticYear.Days]);
        for (var day = 0; day < levels.Length; day++)
        {
            var date = SyntheticYear.DateOf(day);
            levels[day] = (IsWeekend(date) ? WeekendLevel : 1) * Anomalies.Logistic((1.6 * calm[day]) - 0.1);
            nightShares[day] = Anomalies.Logistic(
                -1.3 - (0.8 * SyntheticYear.Summer(day)) + (0.7 * calm[day]) + (1.3 * nights[day])
            );
        }

        return (levels, nightShares);
    }

    /// <summary>0 in the dead of night and about 1 by day, with a morning peak on working days and an evening peak that follows the dusk.</summary>
    private static double Demand(int hour, bool weekend, double summer)
    {
        var awake =
            Anomalies.Logistic((hour - (weekend ? 8 : 5.9)) / 0.6)
            * Anomalies.Logistic((21.9 + (0.4 * summer) - hour) / 0.8);
        var morning = weekend ? 0 : 0.55 * Peak(hour - 8.2);
        var evening = (weekend ? 0.9 : 0.38) * Peak(hour - 18.3 - (0.9 * summer));
        return awake * (1 + morning + evening);
    }

    private static double Peak(double hoursAway) => Math.Exp(-hoursAway * hoursAway / 5);

    private static bool IsWeekend(DateOnly date) => date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;
}
