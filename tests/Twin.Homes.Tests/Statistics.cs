namespace Twin.Homes.Tests;

internal static class Statistics
{
    public static double Deviation(this double[] values) => Math.Sqrt(Covariance(values, values));

    public static double Correlation(this double[] a, double[] b) => Covariance(a, b) / a.Deviation() / b.Deviation();

    public static double Autocorrelation(this double[] values, int lag = 1) =>
        values[lag..].Correlation(values[..^lag]);

    public static double Quantile(this IEnumerable<double> values, double share)
    {
        var sorted = values.Order().ToArray();
        return sorted[(int)Math.Round(share * (sorted.Length - 1))];
    }

    private static double Covariance(double[] a, double[] b)
    {
        var meanA = a.Average();
        var meanB = b.Average();
        return a.Zip(b, (x, y) => (x - meanA) * (y - meanB)).Average();
    }
}
