using Twin.Definitions;
using Twin.Questions;
using Twin.Reports;

namespace Twin.Gateway.Dashboard;

/// <summary>
/// An entry of the list: a question with its runs, runs that differ only in strategy, or a run alone.
/// </summary>
/// <param name="Note">What sets it apart from other entries of the same title.</param>
internal sealed record RunGroup(
    string Title,
    string? Note,
    DateTimeOffset Created,
    QuestionCard? Question,
    ListedRun[] Runs
);

/// <param name="Label">What sets it apart in its group.</param>
internal sealed record ListedRun(string Label, RunCard Card);

internal sealed class RunList(RunCards cards, QuestionPages questions)
{
    /// <summary>Newest first.</summary>
    public async Task<RunGroup[]> ReadAsync()
    {
        var runs = await cards.AllAsync();
        var asked = await questions.CardsAsync();
        var byQuestion = runs.ToLookup(run => asked.Find(question => question.Id == Question.IdBehind(run.Card.RunId)));
        List<Entry> entries =
        [
            .. asked.Select(question => new Entry(question, InOrder(question, byQuestion[question]))),
            .. Families(byQuestion[null]).Select(family => new Entry(null, family)),
        ];
        return [.. entries.GroupBy(entry => entry.Title).SelectMany(Told).OrderByDescending(group => group.Created)];
    }

    private static List<DescribedRun> InOrder(QuestionCard question, IEnumerable<DescribedRun> runs) =>
        question.Kind == QuestionKind.Compare ? [.. runs.OrderBy(run => run.Strategy)] : [.. runs];

    /// <summary>Runs that no question made are a comparison if only their strategies differ.</summary>
    private static IEnumerable<List<DescribedRun>> Families(IEnumerable<DescribedRun> runs) =>
        runs.GroupBy(run =>
                (run.Definition is null ? null : ComparisonReport.FamilyOf(run.Definition)) ?? run.Card.RunId
            )
            .SelectMany(family =>
                family
                    .GroupBy(run => run.Strategy)
                    .SelectMany(sameStrategy => sameStrategy.Index())
                    .GroupBy(repeat => repeat.Index, repeat => repeat.Item)
            )
            .Select(comparison => comparison.OrderBy(run => run.Strategy).ToList());

    private static IEnumerable<RunGroup> Told(IEnumerable<Entry> namesakes)
    {
        var entries = namesakes.ToList();
        var notes =
            entries.Count > 1 ? Labels(entries.ConvertAll(entry => entry.Runs.FirstOrDefault()?.Definition)) : null;
        foreach (var (index, entry) in entries.Index())
        {
            var labels = Labels(entry.Runs.ConvertAll(run => run.Definition));
            var listed = entry.Runs.Select(
                (run, place) => new ListedRun(labels?[place] ?? run.Card.Strategy, run.Card)
            );
            var created = entry.Question?.Created ?? entry.Runs.Max(run => run.Card.Created);
            yield return new(entry.Title, notes?[index], created, entry.Question, [.. listed]);
        }
    }

    /// <summary>Null where a run cannot be read.</summary>
    private static string[]? Labels(List<RunDefinition?> runs) =>
        runs.Count == 0 || runs.Contains(null) ? null : RunLabels.Of(runs!);

    private sealed record Entry(QuestionCard? Question, List<DescribedRun> Runs)
    {
        public string Title =>
            Question switch
            {
                null => Runs[0].Card.Title,
                { Name: { } name } => name,
                _ when Runs.FirstOrDefault()?.Definition is not { } => "Starting",
                { Kind: QuestionKind.Study } =>
                    $"{Phrases.Count(Runs[0].Definition!.Cohorts.Homes, "home")}, year by year",
                _ => Runs[0].Card.Title,
            };
    }
}
