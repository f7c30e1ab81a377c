using Twin.Contracts;
using Twin.Definitions;
using Twin.Ledger.Answers;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>Runs side by side: every strategy on the same homes, or any others.</summary>
internal static class ComparisonReport
{
    /// <summary>Equal for runs that differ in nothing but their strategy. A fork has none.</summary>
    public static string? FamilyOf(RunDefinition run)
    {
        var scenario = run.Phases[0].Scenario with { Strategy = default };
        return run.ParentRunId is null
            ? StoredJson.Write(
                new
                {
                    scenario,
                    run.Inputs,
                    run.Period,
                }
            )
            : null;
    }

    public static Findings Of(IReadOnlyList<RunStory> stories)
    {
        var runs = LabelledRun.Of(stories);
        var money = Money.Of(stories.Select(run => run.Definition));
        var byStrategy =
            stories.DistinctBy(run => run.Result.Strategy).Count() == runs.Length
            && FamilyOf(runs[0].Definition) is { } family
            && stories.All(run => FamilyOf(run.Definition) == family);
        var comparison = byStrategy && runs.Length == Enum.GetValues<Strategy>().Length ? Comparison.Of(stories) : null;
        var unranked = Caveats.AgainstRanking(stories);
        var broken = Caveats.BrokenLimits(runs, byStrategy ? "strategies" : "runs");
        return new(
            runs,
            byStrategy ? $"Strategies compared: {Title(runs[0].Definition)}" : $"{runs.Length} runs compared",
            [broken, unranked is null ? Ranking(runs, money) : $"the costs are not ranked, because {unranked}"],
            unranked is null ? RankedTiles(runs, money) : [.. runs.Take(4).Select(run => CostTile(run, money))],
            new("Final cost", "per home, battery wear included")
            {
                Bars = Array.ConvertAll(runs, run => CostBar(run, money)),
            },
            [FigureTables.Compared(runs, comparison, money)]
        );
    }

    private static bool KeepsLimits(LabelledRun run) => Breach.Of(run.Story).Length == 0;

    /// <summary>Cheapest first. A run that breaks a limit is no candidate, unless all do.</summary>
    private static List<LabelledRun> Candidates(LabelledRun[] runs) =>
        [.. (runs.Any(KeepsLimits) ? runs.Where(KeepsLimits) : runs).OrderBy(run => run.CostEur)];

    private static string Ranking(LabelledRun[] runs, Money money)
    {
        var ranked = Candidates(runs);
        var best = ranked[0];
        var tied = ranked.TakeWhile(run => Caveats.IsTie(best.Story, run.Story)).ToList();
        var among = ranked.Count < runs.Length ? "within the limits, " : "";
        var cost =
            $"{among}the lowest cost is {money.Say(best.CostEur)} per home over {Length(best.Definition)}, battery "
            + "wear included";
        var winner =
            tied.Count == 1
                ? $", with {best.Label}"
                : $", and {Listed(tied.Select(run => run.Label))} tie for it, within "
                    + $"{money.Say(tied[^1].CostEur - best.CostEur)}";

        // The plain ways of charging are what a reader measures against.
        var dearer = ranked.Skip(tied.Count).ToList();
        var plain = dearer.Where(run => run.Result.Strategy is Strategy.Unidirectional or Strategy.Uncontrolled);
        var yardsticks = dearer.Take(1).Union(plain).Take(2).ToList();
        var margins = yardsticks.Select(run => $"{money.Say(run.CostEur - best.CostEur)} less than {run.Label}");
        return yardsticks.Count == 0 ? cost + winner : $"{cost}{winner}: {Listed(margins)}";
    }

    private static Tile CostTile(LabelledRun run, Money money) =>
        new(run.Label, money.Say(run.CostEur), $"per home over {Length(run.Definition)}");

    private static Bar CostBar(LabelledRun run, Money money) =>
        new(
            KeepsLimits(run) ? run.Label : $"{run.Label} (breaks a limit)",
            run.CostEur,
            money.Say(run.CostEur),
            run.Colour
        );

    private static Tile[] RankedTiles(LabelledRun[] runs, Money money)
    {
        static double PeakKw(LabelledRun run) => run.Result.Feeders.Max(feeder => feeder.Strain().PeakKw);

        var ranked = Candidates(runs);
        var ties = ranked.Count(run => Caveats.IsTie(ranked[0].Story, run.Story)) - 1;
        var cheapest = ties == 0 ? ranked[0].Label : $"{ranked[0].Label}, tied with {Count(ties, "other")}";
        var dearest = runs.MaxBy(run => run.CostEur)!;
        var gentlest = runs.MinBy(run => run.Result.Mean.TotalLossPct)!;
        var flattest = runs.MinBy(PeakKw)!;
        return
        [
            new(
                ranked.Count < runs.Length ? "Lowest cost within limits" : "Lowest final cost",
                money.Say(ranked[0].CostEur),
                cheapest
            ),
            new("Highest final cost", money.Say(dearest.CostEur), dearest.Label),
            new("Least capacity lost", Percent(gentlest.Result.Mean.TotalLossPct), gentlest.Label),
            new("Lowest peak, in or out", Kw(PeakKw(flattest)), flattest.Label),
        ];
    }
}
