using Twin.Kernel;
using Twin.Ledger.Answers;

namespace Twin.Questions.Kinds;

/// <summary>The scenario as it is and with some changes, home by home.</summary>
internal sealed class TwoRuns : Inquiry
{
    public TwoRuns(Question question)
    {
        if (question.Against.Count == 0)
        {
            throw new BadInputException("Nothing is changed for the second run. Choose another tariff or setting.");
        }

        KeptJobs = [new("before", question.Request), new("after", question.Versus(question.Against))];
        KeptJobs[1].Request.ToScenario();
    }

    public override IReadOnlyList<Job> KeptJobs { get; }

    public override async Task<object> AnswerAsync(JobRunner runner)
    {
        var runs = await runner.RunAsync(KeptJobs);
        return RunDiff.Of(runs[0], runs[1]);
    }
}
