using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Ledger.Results;

/// <summary>What <c>twin compare --json</c> prints. Every dictionary is by strategy.</summary>
/// <param name="GainEur">Per home, over unidirectional charging.</param>
/// <param name="WorseOffShare">The share of homes whose final cost is higher than with uncontrolled charging.</param>
internal sealed record Comparison(
    IReadOnlyDictionary<string, RunResult> Strategies,
    IReadOnlyDictionary<string, double> GainEur,
    IReadOnlyDictionary<string, double> WorseOffShare
)
{
    /// <summary>Less than half a cent shows on no bill.</summary>
    public const double ToleranceEur = 0.005;

    /// <param name="runs">One of each strategy, on the same homes.</param>
    public static Comparison Of(IReadOnlyList<(RunResult Result, IReadOnlyList<HomeFigures> Homes)> runs)
    {
        var unidirectional = runs.Single(run => run.Result.Strategy == Strategy.Unidirectional).Result;
        var uncontrolled = runs.Single(run => run.Result.Strategy == Strategy.Uncontrolled).Homes;

        OrderedDictionary<string, T> ByStrategy<T>(Func<RunResult, IReadOnlyList<HomeFigures>, T> value) =>
            new(
                runs.OrderBy(run => run.Result.Strategy)
                    .Select(run => KeyValuePair.Create(Names.Of(run.Result.Strategy), value(run.Result, run.Homes)))
            );

        return new(
            ByStrategy((result, _) => result),
            ByStrategy((result, _) => unidirectional.Mean.FinalCostEur - result.Mean.FinalCostEur),
            ByStrategy(
                (_, homes) =>
                    homes
                        .Zip(uncontrolled)
                        .Average(pair => pair.First.FinalCostEur > pair.Second.FinalCostEur + ToleranceEur ? 1.0 : 0)
            )
        );
    }
}
