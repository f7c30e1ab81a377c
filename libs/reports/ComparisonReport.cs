using Twin.Contracts;
using Twin.Definitions;
using Twin.Ledger.Results;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>Runs side by side: every strategy on the same homes, or any others.</summary>
internal static class ComparisonReport
{
    /// <summary>Equal for runs that differ in nothing but their strategy. A fork has none.</summary>
    public static string? FamilyOf(RunDefinition run) =>
        run.ParentRunId is null
            ? StoredJson.Write(
                new
                {
                    Scenario = run.Phases[0].Scenario with
                    {
                        Strategy = default,
                    },
                    run.Inputs,
                    run.Period,
                }
            )
            : null;

    public static Report Of(IReadOnlyList<RunStory> runs)
    {
        var strategies = runs.Select(run => StrategyOf(run.Definition)).ToList();
        var byStrategy =
            strategies.Distinct().Count() == runs.Count
            && FamilyOf(runs[0].Definition) is { } family
            && runs.All(run => FamilyOf(run.Definition) == family);
        var labels = byStrategy ? strategies : LabelsOf(runs);
        var comparison =
            byStrategy && runs.Count == Enum.GetValues<Strategy>().Length
                ? Comparison.Of([.. runs.Select(run => (run.Result, run.Homes))])
                : null;
        var ranked = runs.Select((run, index) => new Ranked(labels[index], run.Result))
            .OrderBy(run => run.CostEur)
            .ToList();
        return ReportFrame.Around(
            [.. runs.Zip(labels, BasisRun.Of)],
            byStrategy ? $"Strategies compared: {Title(runs[0].Definition)}" : $"{runs.Count} runs compared",
            Finding(ranked, runs, everyStrategy: comparison is not null),
            Tiles(ranked),
            new([.. runs.Zip(labels, ChartedRun.Of)], []),
            [FigureTables.Compared([.. runs.Select(run => run.Result)], labels, comparison)],
            runs.SelectMany(run => run.Result.Warnings)
        );
    }

    private static List<string> LabelsOf(IReadOnlyList<RunStory> runs)
    {
        if (
            runs is [var one, var other]
            && (one.Definition.ParentRunId == other.Result.RunId || other.Definition.ParentRunId == one.Result.RunId)
        )
        {
            return one.Definition.ParentRunId == other.Result.RunId
                ? ["the fork", "the original"]
                : ["the original", "the fork"];
        }

        var names = runs.Select(run => run.Result.Name ?? StrategyOf(run.Definition)).ToList();
        return
        [
            .. names.Zip(runs, (name, run) =>
                names.Count(each => each == name) == 1 ? name : $"{name} ({ShortId(run.Result.RunId)})"
            ),
        ];
    }

    private static string Finding(List<Ranked> ranked, IReadOnlyList<RunStory> runs, bool everyStrategy)
    {
        var best = ranked[0];
        var others = everyStrategy
            ? ranked
                .Skip(1)
                .Where(run => run.Result.Strategy is Strategy.Unidirectional or Strategy.Uncontrolled)
                .ToList()
            : [ranked[1]];
        var margins = others.Select(other =>
            other.CostEur - best.CostEur is >= Comparison.ToleranceEur and var eur
                ? $"{Euros(eur)} less than {other.Label}"
                : $"the same as {other.Label}"
        );
        var lengths = runs.Select(run => Length(run.Definition)).Distinct().ToList();
        return $"the lowest cost is {Euros(best.CostEur)} per home "
            + $"over {(lengths.Count == 1 ? lengths[0] : "periods of unlike length")}, battery wear included, "
            + $"with {best.Label}{(everyStrategy ? " charging" : "")}: {string.Join(" and ", margins)}";
    }

    private static Tile[] Tiles(List<Ranked> ranked)
    {
        static double PeakKw(Ranked run) => run.Result.Feeders.Max(feeder => feeder.Strain().PeakKw);

        var gentlest = ranked.MinBy(run => run.Result.Mean.TotalLossPct)!;
        var flattest = ranked.MinBy(PeakKw)!;
        return
        [
            new("Lowest final cost", Euros(ranked[0].CostEur), ranked[0].Label),
            new("Highest final cost", Euros(ranked[^1].CostEur), ranked[^1].Label),
            new("Least capacity lost", Percent(gentlest.Result.Mean.TotalLossPct), gentlest.Label),
            new("Lowest peak, in or out", $"{Number(PeakKw(flattest), 1)} kW", flattest.Label),
        ];
    }

    private sealed record Ranked(string Label, RunResult Result)
    {
        public double CostEur => Result.Mean.FinalCostEur;
    }
}
