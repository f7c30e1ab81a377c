namespace Twin.Ledger.Results;

internal static class Percentile
{
    /// <summary>Interpolates between neighbours, as spreadsheets and NumPy do.</summary>
    public static double Of(double[] rising, double percent)
    {
        var place = percent / 100 * (rising.Length - 1);
        var below = (int)place;
        return rising[below] + ((place - below) * (rising[Math.Min(below + 1, rising.Length - 1)] - rising[below]));
    }
}
