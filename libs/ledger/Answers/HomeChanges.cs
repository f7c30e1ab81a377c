using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Twin.Ledger.Results;

namespace Twin.Ledger.Answers;

/// <summary>How each home's final cost changes from one run to another of the same homes.</summary>
internal sealed class HomeChanges(double[] changesEur)
{
    /// <summary>Less than half a cent shows on no bill.</summary>
    public const double ToleranceEur = 0.005;

    public double MeanEur => changesEur.Average();

    public double WorseOffShare => ShareWhere(eur => eur > ToleranceEur);

    public double BetterOffShare => ShareWhere(eur => eur < -ToleranceEur);

    /// <summary>Half the 95 % interval of the mean, by Student's t. One home gives no interval.</summary>
    public double? MarginEur
    {
        get
        {
            var homes = changesEur.Length;
            if (homes < 2)
            {
                return null;
            }

            var standardError = changesEur.StandardDeviation() / Math.Sqrt(homes);
            return standardError * StudentT.InvCDF(location: 0, scale: 1, freedom: homes - 1, p: 0.975);
        }
    }

    public static HomeChanges Between(IEnumerable<HomeFigures> from, IEnumerable<HomeFigures> to) =>
        new([.. from.Zip(to, (before, after) => after.FinalCostEur - before.FinalCostEur)]);

    public double PercentileEur(double percent) => Percentile.Of([.. changesEur.Order()], percent);

    public HomeChanges Among(IEnumerable<int> homes) => new([.. homes.Select(home => changesEur[home])]);

    private double ShareWhere(Func<double, bool> holds) => (double)changesEur.Count(holds) / changesEur.Length;
}
