using Twin.Ledger.Results;

namespace Twin.Reports;

/// <summary>
/// What a report file and the dashboard both show. The words are settled here, and the page's script only draws.
/// </summary>
/// <param name="Synthetic">The roles of the inputs that are not measurements.</param>
/// <param name="Basis">Assumptions, inputs, provenance and digests.</param>
internal sealed record Report(
    string Title,
    string Scope,
    string Answer,
    string[] Synthetic,
    Tile[] Tiles,
    ChartData Charts,
    Table[] Figures,
    string[] Warnings,
    Table[] Basis
);

internal sealed record Tile(string Label, string Value, string Note);

/// <param name="Numeric">Every column but the first holds numbers.</param>
internal sealed record Table(string Caption, string[] Header, string[][] Rows, bool Numeric = false);

/// <summary>A sweep has points, and any other report has runs.</summary>
internal sealed record ChartData(ChartedRun[] Runs, ChartedPoint[] Points);

/// <param name="FinalCostEur">Of each home, like <paramref name="TotalLossPct"/>.</param>
internal sealed record ChartedRun(
    string RunId,
    string Label,
    HomeFigures Mean,
    YearHealth[] Years,
    double[] FinalCostEur,
    double[] TotalLossPct,
    FeederLoad Feeder
)
{
    public static ChartedRun Of(RunStory run, string label) =>
        new(
            run.Result.RunId,
            label,
            run.Result.Mean,
            run.Result.Years,
            [.. run.Homes.Select(home => Math.Round(home.FinalCostEur, 2))],
            [.. run.Homes.Select(home => Math.Round(home.TotalLossPct, 5))],
            run.Feeder
        );
}

/// <param name="Settings">The varied ones, as text.</param>
internal sealed record ChartedPoint(
    IReadOnlyDictionary<string, string> Settings,
    double GainEur,
    double FinalCostEur,
    double TotalLossPct,
    double FeederPeakKw
);
