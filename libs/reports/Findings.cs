namespace Twin.Reports;

/// <summary>What one kind of report has to say about its runs.</summary>
/// <param name="Sentences">The answer, broken limits first, without capitals or full stops. Nulls are left out.</param>
/// <param name="Lead">The one chart of the first page.</param>
internal sealed record Findings(
    LabelledRun[] Runs,
    string Title,
    string?[] Sentences,
    Tile[] Tiles,
    Chart Lead,
    Table[] Figures
)
{
    public Chart[] FurtherCharts { get; init; } = [];

    /// <summary>Null where the runs share theirs.</summary>
    public string? Scope { get; init; }

    /// <summary>Those that only this kind rests on.</summary>
    public Assumption[] Assumptions { get; init; } = [];

    public string[] Warnings { get; init; } = [];

    public string[] AllWarnings => [.. Warnings.Union(Runs.SelectMany(run => run.Result.Warnings))];

    /// <summary>The sentences as one text, which never hides that inputs are synthetic.</summary>
    public string Answer
    {
        get
        {
            var sentences = Sentences.OfType<string>().ToArray();
            var inputs = Runs.SelectMany(run => run.Definition.Inputs).ToList();
            var synthetic = inputs.Count(input => input.Sha256 is null);
            if (synthetic > 0)
            {
                sentences[0] = $"on {(synthetic < inputs.Count ? "partly " : "")}synthetic inputs, {sentences[0]}";
            }

            return string.Join(' ', sentences.Select(text => $"{Phrases.Capitalised(text)}."));
        }
    }

    /// <param name="feeders">One for each run, where the runs are drawn in full.</param>
    public Report ToReport(params IReadOnlyList<FeederLoad> feeders)
    {
        var definitions = Array.ConvertAll(Runs, run => run.Definition);
        var scopes = definitions.Select(Phrases.Scope).Distinct().ToList();
        var unlike = "These runs differ in their homes, period, step or zone; see the appendix.";
        return new(
            Title,
            Scope ?? (scopes is [var shared] ? shared : unlike),
            Answer,
            Phrases.SyntheticRoles(definitions),
            Tiles,
            [.. KeyAssumptions.Of(definitions), .. Assumptions],
            new(Money.Of(definitions), Lead, FurtherCharts, [.. Runs.Zip(feeders, ChartedRun.Of)]),
            Figures,
            PageWarnings.Of(AllWarnings),
            BasisTables.Of(Runs),
            Array.ConvertAll(Runs, run => new RunLink(run.Result.RunId, run.Label))
        );
    }
}
