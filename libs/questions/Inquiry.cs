using System.Diagnostics;
using Twin.Questions.Kinds;

namespace Twin.Questions;

/// <summary>How a question is answered. Making one checks the question, before anything is stored.</summary>
internal abstract class Inquiry
{
    /// <summary>The jobs whose runs stay, which are known beforehand.</summary>
    public abstract IReadOnlyList<Job> KeptJobs { get; }

    public static Inquiry Into(Question question) =>
        question.Kind switch
        {
            QuestionKind.Compare => new StrategyComparison(question),
            QuestionKind.Sweep => new SettingSweep(question),
            QuestionKind.Study => new YearStudy(question),
            QuestionKind.Hosting => new HostingSearch(question),
            QuestionKind.Diff => new TwoRuns(question),
            _ => throw new UnreachableException(),
        };

    /// <summary>Returns the record that the question's command prints as JSON.</summary>
    public abstract Task<object> AnswerAsync(JobRunner runner);
}
