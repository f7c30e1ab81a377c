using Twin.Kernel;

namespace Twin.Inputs.Synthetic;

/// <summary>Standard normal series that remember their past, as weather and markets do.</summary>
internal static class Anomalies
{
    /// <summary>A first-order autoregressive process.</summary>
    /// <param name="persistence">The correlation of each value with the one before.</param>
    public static double[] Draw(int count, double persistence, string purpose)
    {
        var draws = new Draws(seed: 0, home: 0, day: 0, purpose);
        var fresh = Math.Sqrt(1 - (persistence * persistence));
        var values = new double[count];
        for (var i = 0; i < count; i++)
        {
            var normal = Math.Sqrt(-2 * Math.Log(draws.Uniform())) * Math.Cos(Math.Tau * draws.Uniform());
            values[i] = i == 0 ? normal : (persistence * values[i - 1]) + (fresh * normal);
        }

        return values;
    }

    /// <summary>
    /// One for each day, averaging zero in each month, so that chance does not hide the seasons of a single year.
    /// </summary>
    public static double[] Daily(double persistence, string purpose)
    {
        var values = Draw(SyntheticYear.Days, persistence, purpose);
        for (int month = 1, first = 0; month <= 12; month++)
        {
            var days = values.AsSpan(first, DateTime.DaysInMonth(2022, month));
            var mean = 0.0;
            foreach (var value in days)
            {
                mean += value / days.Length;
            }

            foreach (ref var value in days)
            {
                value -= mean;
            }

            first += days.Length;
        }

        return values;
    }

    /// <summary>A daily series between its values, so that nothing jumps at midnight.</summary>
    public static double At(double[] daily, double day)
    {
        var place = Math.Clamp(day, 0, daily.Length - 1);
        var before = Math.Min((int)place, daily.Length - 2);
        return double.Lerp(daily[before], daily[before + 1], place - before);
    }

    public static double Logistic(double x) => 1 / (1 + Math.Exp(-x));
}
