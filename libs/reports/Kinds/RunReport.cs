using Twin.Definitions;
using Twin.Ledger.Answers;
using Twin.Ledger.Results;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

internal static class RunReport
{
    private const int MostFeedersShown = 20;

    public static Findings Of(RunStory run)
    {
        var money = Money.Of(run.Definition);
        var broken = Caveats.BrokenLimits(run);
        var reserves = run.Result.Reserves;
        return new(
            LabelledRun.Of([run]),
            Title(run.Definition),
            [
                broken is null ? null : $"{StrategyOf(run.Definition)} charging {broken}",
                Cost(run, money),
                reserves is null ? null : ReserveViews.Sentence(reserves, money),
                Caveats.PartMonths(run) is { } why ? $"mind that {why}" : null,
                broken is null && TellsOfFeeders(run) ? Peaks(run) : null,
                NetworkTables.Weakest(run.Result.Feeders, run.Definition.Phases[^1].Scenario.Network),
            ],
            Tiles(run.Result, money),
            CostChart(run.Result, money),
            [.. Figures(run, money)]
        )
        {
            FurtherCharts = reserves is null ? [] : [.. ReserveViews.Charts(reserves)],
        };
    }

    private static IEnumerable<Table> Figures(RunStory run, Money money)
    {
        var result = run.Result;
        yield return FigureTables.Homes(result, money);
        if (result.Reserves is { } reserves)
        {
            yield return ReserveViews.Pay(reserves, money);
        }
        if (TellsOfFeeders(run))
        {
            yield return FeederFigureTables.Feeders(result.Feeders, MostFeedersShown);
        }

        if (result.Feeders[0].Calls.Length > 0)
        {
            yield return FeederFigureTables.Calls(result.Feeders, iso => TimeOf(run.Definition, iso));
        }

        foreach (var table in NetworkTables.Of(result.Feeders, iso => TimeOf(run.Definition, iso)))
        {
            yield return table;
        }

        if (result.Years.Length > 1)
        {
            yield return FigureTables.Years(result);
        }
    }

    private static bool HasLimit(RunDefinition run) =>
        run.Phases.Any(phase => FeederLimitTable.HasLimits(phase.Scenario.Feeder));

    private static bool TellsOfFeeders(RunStory run) => run.Result.Homes > 1 || HasLimit(run.Definition);

    private static string Cost(RunStory run, Money money)
    {
        var mean = run.Result.Mean;
        var home = run.Result.Homes == 1 ? "the home" : "the average home";
        var verb = mean.FinalCostEur < 0 ? "earns" : "pays";
        return $"{home} {verb} {money.Say(Math.Abs(mean.FinalCostEur))} over {Length(run.Definition)} "
            + $"with {StrategyOf(run.Definition)} charging, battery wear included, "
            + $"and its battery loses {Percent(mean.TotalLossPct)} of its capacity";
    }

    private static string Peaks(RunStory run)
    {
        var peaks = FeederPeaks.Of(run.Result);
        var feeder = run.Result.Feeders.Length > 1 ? "the busiest feeder" : "the feeder";
        var limit = HasLimit(run.Definition) ? ", and keeps within its limit" : "";
        return $"{feeder} peaks at {Kw(peaks.PeakImportKw)} in and {Kw(peaks.PeakExportKw)} out{limit}";
    }

    private static Chart CostChart(RunResult result, Money money)
    {
        Bar Of(string label, double eur, string colour) => new(label, eur, money.Say(eur), colour);

        var parts = FigureTables.CostParts(result.Mean).Where(part => part.Eur != 0);
        var total = Of("Final cost", result.Mean.FinalCostEur, StrategyLook.Of(result.Strategy).Colour);
        return new("What the cost is made of", result.Homes > 1 ? "mean per home" : "")
        {
            Bars = [.. parts.Select(part => Of(part.Label, part.Eur, Colours.Grey)), total],
        };
    }

    private static Tile[] Tiles(RunResult result, Money money)
    {
        var mean = result.Mean;
        var peaks = FeederPeaks.Of(result);
        var limitsKwh = result.Feeders.Sum(feeder => feeder.LimitShortfallKwh) / result.Homes;
        var cause = limitsKwh >= 0.05 ? $", {Number(limitsKwh, 1)} of it from feeder limits" : " in all";
        var perHome = result.Homes == 1 ? "" : " per home";
        return
        [
            new(
                $"Final cost{perHome}",
                money.Say(mean.FinalCostEur),
                $"{money.Say(mean.BatteryCostEur)} of it battery wear"
            ),
            new("Capacity lost", Percent(mean.TotalLossPct), $"in {Number(mean.EquivalentFullCycles, 1)} full cycles"),
            new(
                result.Homes == 1 ? "Peak in" : "Feeder peak in",
                Kw(peaks.PeakImportKw),
                $"and {Kw(peaks.PeakExportKw)} out"
            ),
            new(
                $"Missed pickups{perHome}",
                Number(mean.MissedPickups, result.Homes == 1 ? 0 : 1),
                $"{Number(mean.ShortfallKwh, 1)} kWh short{cause}"
            ),
        ];
    }
}
