using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Homes.Tests;

public class TruncatedGaussianTests
{
    [Theory]
    [InlineData(6.7, 0.8, 4, 10)]
    [InlineData(31.2, 10, 5, 60)]
    [InlineData(0, 1, 0, 3)]
    [InlineData(0, 1, -0.5, 1.5)]
    [InlineData(0, 1, 0.5, 1.9)]
    [InlineData(0, 1, 0.1, 2.5)]
    [InlineData(0, 1, -6, -2)]
    [InlineData(7, 0.1, 12, 12.2)]
    [InlineData(7, 1e9, 4, 10)]
    public void Samples_have_the_moments_and_quantiles_of_the_truncated_density(
        double mean,
        double deviation,
        double min,
        double max
    )
    {
        const int Count = 40_000;
        var samples = Samples(new(mean, deviation, min, max), Count);
        var grid = Enumerable.Range(0, 20_000).Select(i => min + ((max - min) * (i + 0.5) / 20_000)).ToArray();
        var squares = grid.Select(x => Math.Pow((x - mean) / deviation, 2)).ToArray();
        var least = squares.Min();
        var density = grid.Zip(squares, (x, square) => (X: x, Weight: Math.Exp((least - square) / 2))).ToArray();
        var total = density.Sum(point => point.Weight);
        var trueMean = density.Sum(point => point.X * point.Weight) / total;
        var trueDeviation = Math.Sqrt(density.Sum(point => Math.Pow(point.X - trueMean, 2) * point.Weight) / total);

        Assert.Equal(trueMean, samples.Average(), 4 * trueDeviation / Math.Sqrt(Count));
        Assert.Equal(trueDeviation, samples.Deviation(), 0.03 * trueDeviation);
        Assert.DoesNotContain(samples, x => x <= min || x >= max);
        foreach (var share in (double[])[0.05, 0.5, 0.95])
        {
            var quantile = samples.Quantile(share);
            Assert.Equal(share, density.Where(point => point.X < quantile).Sum(point => point.Weight) / total, 0.01);
        }
    }

    [Theory]
    [InlineData(7, 0, 4, 10, 7)]
    [InlineData(2, 0, 4, 10, 4)]
    [InlineData(7, 3, 9, 9, 9)]
    [InlineData(20, 1e-200, 4, 10, 10)]
    [InlineData(7, 5e-324, 4, 10, 7)]
    [InlineData(-1e300, 1, 4, 10, 4)]
    public void With_no_room_to_vary_the_sample_is_the_likeliest_value(
        double mean,
        double deviation,
        double min,
        double max,
        double expected
    ) => Assert.All(Samples(new(mean, deviation, min, max), 100), sample => Assert.Equal(expected, sample, 9));

    private static double[] Samples(TruncatedGaussian gaussian, int count) =>
        [.. Enumerable.Range(0, count).Select(day => gaussian.Sample(new Draws(1, 0, day, "test")))];
}
