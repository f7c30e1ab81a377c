namespace Twin.Inputs.Synthetic;

/// <summary>Air temperature near Gothenburg: the seasons, the day's swing, and spells that last for days.</summary>
internal static class SyntheticAir
{
    private const double MeanC = 8.7;
    private const double SeasonC = 9.2;

    /// <summary>Land and sea are warmest this long after midsummer.</summary>
    private const double LagDays = 30;

    public static double[] Generate()
    {
        var spells = Anomalies.Daily(0.8, "spells");
        var calm = OrdinaryPrices.Calm();
        var airC = new double[SyntheticYear.Hours];
        for (var at = 0; at < airC.Length; at++)
        {
            var day = at / 24.0;
            var summer = SyntheticYear.Summer(day);
            var winterCalm = Anomalies.At(calm, day - 0.5) * (1 - summer) / 2;
            var spellC = (2.6 * Anomalies.At(spells, day - 0.5)) - (2.6 * winterCalm);
            var swingC = (2.3 + (1.5 * summer)) * Math.Cos(Math.Tau * ((at % 24) - 14) / 24);
            airC[at] = Math.Round(MeanC + (SeasonC * SyntheticYear.Summer(day - LagDays)) + spellC + swingC, 1);
        }

        return airC;
    }
}
