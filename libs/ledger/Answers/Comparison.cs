using Twin.Contracts;
using Twin.Kernel;
using Twin.Ledger.Results;

namespace Twin.Ledger.Answers;

/// <summary>What <c>twin compare --json</c> prints. Every dictionary is by strategy.</summary>
/// <param name="GainEur">Per home, over unidirectional charging.</param>
/// <param name="WorseOffShare">The share of homes whose final cost is higher than with uncontrolled charging.</param>
internal sealed record Comparison(
    IReadOnlyDictionary<string, RunResult> Strategies,
    IReadOnlyDictionary<string, double> GainEur,
    IReadOnlyDictionary<string, double> WorseOffShare
)
{
    /// <param name="runs">One of each strategy, on the same homes.</param>
    public static Comparison Of(IReadOnlyList<RunStory> runs)
    {
        var unidirectional = runs.Single(run => run.Result.Strategy == Strategy.Unidirectional);
        var uncontrolled = runs.Single(run => run.Result.Strategy == Strategy.Uncontrolled);
        OrderedDictionary<string, T> ByStrategy<T>(Func<RunStory, T> value) =>
            new(
                runs.OrderBy(run => run.Result.Strategy)
                    .Select(run => KeyValuePair.Create(Names.Of(run.Result.Strategy), value(run)))
            );

        return new(
            ByStrategy(run => run.Result),
            ByStrategy(run => unidirectional.Result.Mean.FinalCostEur - run.Result.Mean.FinalCostEur),
            ByStrategy(run => HomeChanges.Between(uncontrolled.Homes, run.Homes).WorseOffShare)
        );
    }
}
