using Twin.Contracts;
using Twin.Kernel;
using Twin.Ledger.Answers;
using Twin.Scenarios;

namespace Twin.Questions.Kinds;

/// <summary>Every strategy on the same homes and trips.</summary>
internal sealed class StrategyComparison(Question question) : Inquiry
{
    public override IReadOnlyList<Job> KeptJobs { get; } =
    [
        .. Enum.GetValues<Strategy>()
            .Select(Names.Of)
            .Select(name => new Job(name, question.With(new Assignment("strategy", name, "compare")))),
    ];

    public override async Task<object> AnswerAsync(JobRunner runner) => Comparison.Of(await runner.RunAsync(KeptJobs));
}
