namespace Twin.BatteryTwin;

internal static class ConvexHull
{
    /// <summary>
    /// The corners of the highest convex curve that lies nowhere above the points. <paramref name="x"/> rises.
    /// </summary>
    public static (double[] X, double[] Y) Below(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Span<double> hullX = stackalloc double[x.Length];
        Span<double> hullY = stackalloc double[x.Length];
        var count = 0;
        for (var i = 0; i < x.Length; i++)
        {
            while (
                count >= 2
                && (hullY[count - 1] - hullY[count - 2]) / (hullX[count - 1] - hullX[count - 2])
                    >= (y[i] - hullY[count - 1]) / (x[i] - hullX[count - 1])
            )
            {
                count--;
            }

            hullX[count] = x[i];
            hullY[count] = y[i];
            count++;
        }

        return (hullX[..count].ToArray(), hullY[..count].ToArray());
    }
}
