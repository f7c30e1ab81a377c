using Twin.Definitions;

namespace Twin.Reports;

/// <summary>What every kind of report says in the same way.</summary>
internal static class ReportFrame
{
    /// <param name="finding">Becomes the opening sentence, which never hides that inputs are synthetic.</param>
    public static Report Around(
        IReadOnlyList<BasisRun> runs,
        string title,
        string finding,
        Tile[] tiles,
        ChartData charts,
        Table[] figures,
        IEnumerable<string> warnings
    )
    {
        List<RunDefinition> definitions = [.. runs.Select(run => run.Definition)];
        var synthetic = Phrases.SyntheticRoles(definitions);
        var answer =
            synthetic.Length == 0 ? char.ToUpperInvariant(finding[0]) + finding[1..]
            : definitions.SelectMany(run => run.Inputs).All(input => input.Sha256 is null)
                ? $"On synthetic inputs, {finding}"
            : $"On partly synthetic inputs, {finding}";
        var scopes = definitions.Select(Phrases.Scope).Distinct().ToList();
        var scope =
            scopes.Count == 1
                ? scopes[0]
                : "These runs differ in their homes, period, step or zone; see the assumptions.";
        return new(
            title,
            scope,
            $"{answer}.",
            synthetic,
            tiles,
            charts,
            figures,
            [.. warnings.Distinct()],
            BasisTables.Of(runs)
        );
    }
}
