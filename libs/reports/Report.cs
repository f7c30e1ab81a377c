using Twin.Ledger.Answers;
using Twin.Ledger.Results;

namespace Twin.Reports;

/// <summary>
/// What a report file and the dashboard both show. The words are settled here, and the page's script only draws. All up
/// to the assumptions makes the first page, which stands alone.
/// </summary>
/// <param name="Synthetic">The roles of the inputs that are not measurements.</param>
/// <param name="Assumptions">Those that matter most.</param>
/// <param name="Basis">The appendix: every setting, the inputs, provenance and digests.</param>
internal sealed record Report(
    string Title,
    string Scope,
    string Answer,
    string[] Synthetic,
    Tile[] Tiles,
    Assumption[] Assumptions,
    ChartData Charts,
    Table[] Figures,
    string[] Warnings,
    Table[] Basis,
    RunLink[] Runs
);

internal sealed record RunLink(string RunId, string Label);

internal sealed record Tile(string Label, string Value, string Note);

internal sealed record Assumption(string About, string Text);

/// <param name="Numeric">Every column but the first holds numbers.</param>
internal sealed record Table(string Caption, string[] Header, string[][] Rows, bool Numeric = false);

/// <param name="Lead">The one chart of the first page.</param>
/// <param name="Runs">Those whose costs, spread and feeder are drawn.</param>
internal sealed record ChartData(Money Money, Chart Lead, Chart[] Further, ChartedRun[] Runs);

/// <param name="FinalCostEur">Of each home, like <paramref name="TotalLossPct"/>.</param>
internal sealed record ChartedRun(
    string RunId,
    string Label,
    string Colour,
    HomeFigures Mean,
    YearHealth[] Years,
    double[] FinalCostEur,
    double[] TotalLossPct,
    FeederLoad Feeder,
    bool HasNetwork
)
{
    public static ChartedRun Of(LabelledRun run, FeederLoad feeder) =>
        new(
            run.Result.RunId,
            run.Label,
            run.Colour,
            run.Result.Mean,
            run.Result.Years,
            [.. run.Story.Homes.Select(home => Math.Round(home.FinalCostEur, 2))],
            [.. run.Story.Homes.Select(home => Math.Round(home.TotalLossPct, 5))],
            feeder,
            run.Result.Feeders[0].VoltageViolationHours is not null
        );
}

/// <summary>One of the runs that a report rests on.</summary>
internal sealed record LabelledRun(RunStory Story, string Label, string Colour)
{
    public RunResult Result => Story.Result;

    public Definitions.RunDefinition Definition => Story.Definition;

    public double CostEur => Result.Mean.FinalCostEur;

    /// <summary>Each named by what sets it apart from the others.</summary>
    public static LabelledRun[] Of(IReadOnlyList<RunStory> runs)
    {
        var definitions = runs.Select(run => run.Definition).ToList();
        var labels = RunLabels.Of(definitions);
        var colours = Colours.Of(definitions);
        return [.. runs.Select((run, index) => new LabelledRun(run, labels[index], colours[index]))];
    }
}
