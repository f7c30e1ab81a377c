namespace Twin.Inputs.Synthetic;

/// <summary>An hour of the synthetic year on the Swedish clock.</summary>
/// <param name="Day">From 0 on 1 January.</param>
internal readonly record struct MarketHour(int Day, int Hour)
{
    // The hours of the year at which summer time begins and ends: 27 March and 30 October, 01:00 UTC.
    private const int SummerTimeFrom = (85 * 24) + 2;
    private const int SummerTimeUntil = (302 * 24) + 2;

    public bool IsWeekend => SyntheticYear.IsWeekend(Day);

    public double Summer => SyntheticYear.Summer(Day);

    /// <summary>0 in the dead of night and about 1 by day.</summary>
    public double Awake =>
        Anomalies.Logistic((Hour - (IsWeekend ? 8 : 5.9)) / 0.6)
        * Anomalies.Logistic((21.9 + (0.4 * Summer) - Hour) / 0.8);

    public static MarketHour At(int hourOfYear)
    {
        var onTheClock = hourOfYear is >= SummerTimeFrom and < SummerTimeUntil ? hourOfYear + 1 : hourOfYear;
        return new(onTheClock / 24, onTheClock % 24);
    }

    public static double Peak(double hoursAway) => Math.Exp(-hoursAway * hoursAway / 5);

    /// <summary>Prices in whole cents a MWh, with the given mean in each month.</summary>
    public static double[] ScaledToMonths(double[] shape, double[] monthlyEurPerMwh)
    {
        var prices = new double[shape.Length];
        foreach (var month in Enumerable.Range(0, shape.Length).GroupBy(at => SyntheticYear.DateOf(At(at).Day).Month))
        {
            var hours = month.Count();
            var sum = month.Sum(at => shape[at]);
            foreach (var at in month)
            {
                prices[at] = Math.Round(shape[at] * monthlyEurPerMwh[month.Key - 1] * hours / sum, 2);
            }
        }

        return prices;
    }
}
