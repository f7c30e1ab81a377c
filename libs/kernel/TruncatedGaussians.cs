using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>
/// Exact sampling by rejection. The proposal is uniform, normal or exponential according to where the bounds lie, so
/// that a few tries are enough even for bounds that are narrow or far out in a tail.
/// </summary>
internal static class TruncatedGaussians
{
    public static double Sample(this TruncatedGaussian gaussian, Draws draws)
    {
        var (mean, deviation, min, max) = gaussian;
        var mode = Math.Clamp(mean, min, max);

        // In deviations: from the mean to the likeliest value, and from there to the farther bound.
        var near = Math.Abs(mode - mean) / deviation;
        var reach = Math.Max(max - mode, mode - min) / deviation;
        if (!(deviation > 0 && reach > 0 && double.IsFinite(near)))
        {
            return mode;
        }

        var nearlyFlat = LogDensityDrop(near, reach) < 2;
        while (true)
        {
            double value;
            double chance;
            if (nearlyFlat)
            {
                value = min + ((max - min) * draws.Uniform());
                chance = Math.Exp(-LogDensityDrop(near, Math.Abs(value - mode) / deviation));
            }
            else if (near == 0)
            {
                value =
                    mean
                    + (deviation * Math.Sqrt(-2 * Math.Log(draws.Uniform())) * Math.Cos(Math.Tau * draws.Uniform()));
                chance = 1;
            }
            else
            {
                // The exponential that is rejected least has the rate near + lead.
                var lead = 2 / (near + Math.Sqrt((near * near) + 4));
                var beyond = -Math.Log(draws.Uniform()) / (near + lead);
                value = mode + Math.CopySign(beyond * deviation, mode - mean);
                chance = Math.Exp(-(beyond - lead) * (beyond - lead) / 2);
            }

            if (value >= min && value <= max && draws.Uniform() < chance)
            {
                return value;
            }
        }
    }

    private static double LogDensityDrop(double near, double beyond) => beyond * (near + (beyond / 2));
}
