using Twin.Ledger.Results;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

internal static class RunReport
{
    private const int MostFeedersShown = 20;

    public static Report Of(RunStory run)
    {
        var result = run.Result;
        var strategy = StrategyOf(run.Definition);
        Table[] figures =
        [
            FigureTables.Homes(result),
            .. TellsOfFeeders(run) ? [FeederFigureTables.Feeders(result.Feeders, MostFeedersShown)] : (Table[])[],
            .. result.Feeders[0].Calls.Length > 0
                ? [FeederFigureTables.Calls(result.Feeders, iso => TimeOf(run.Definition, iso))]
                : (Table[])[],
            .. result.Years.Length > 1 ? [FigureTables.Years(result)] : (Table[])[],
        ];
        var charts = new ChartData([ChartedRun.Of(run, strategy)], []);
        return ReportFrame.Around(
            [BasisRun.Of(run, strategy)],
            Title(run.Definition),
            Finding(run, strategy),
            Tiles(run),
            charts,
            figures,
            result.Warnings
        );
    }

    private static bool HasLimit(FeederLoad feeder) =>
        feeder.ImportLimitKw.Concat(feeder.ExportLimitKw).Any(limit => limit.Value is not null);

    private static bool TellsOfFeeders(RunStory run) => run.Result.Homes > 1 || HasLimit(run.Feeder);

    private static string Finding(RunStory run, string strategy)
    {
        var mean = run.Result.Mean;
        var feeder = run.Result.Feeders[run.Feeder.Feeder];
        var home =
            $"{(run.Result.Homes == 1 ? "the home" : "the average home")} {(mean.FinalCostEur < 0 ? "earns" : "pays")} "
            + $"{Euros(Math.Abs(mean.FinalCostEur))} "
            + $"over {Length(run.Definition)} with {strategy} charging, battery wear included, and its battery loses "
            + $"{Percent(mean.TotalLossPct)} of its capacity";
        var limit =
            feeder.OverloadHours > 0 ? $", and is beyond its limit for {Count(feeder.OverloadHours, "hour")}"
            : HasLimit(run.Feeder) ? ", and keeps within its limit"
            : "";
        var peaks =
            $"peaks at {Number(feeder.PeakImportKw, 1)}\u00A0kW in and {Number(feeder.PeakExportKw, 1)}\u00A0kW out";
        return TellsOfFeeders(run)
            ? $"{home}; the {(run.Feeder.Feeders > 1 ? "busiest " : "")}feeder {peaks}{limit}"
            : home;
    }

    private static Tile[] Tiles(RunStory run)
    {
        var result = run.Result;
        var mean = run.Result.Mean;
        var peaks = FeederPeaks.Of(run.Result);
        var limitsKwh = result.Feeders.Sum(feeder => feeder.LimitShortfallKwh) / result.Homes;
        var shortfall =
            $"{Number(mean.ShortfallKwh, 1)} kWh "
            + $"short{(limitsKwh >= 0.05 ? $", {Number(limitsKwh, 1)} of it from feeder limits" : " in all")}";
        var perHome = result.Homes == 1 ? "" : " per home";
        return
        [
            new($"Final cost{perHome}", Euros(mean.FinalCostEur), $"{Euros(mean.BatteryCostEur)} of it battery wear"),
            new("Capacity lost", Percent(mean.TotalLossPct), $"in {Number(mean.EquivalentFullCycles, 1)} full cycles"),
            new(
                result.Homes == 1 ? "Peak in" : "Feeder peak in",
                $"{Number(peaks.PeakImportKw, 1)} kW",
                $"and {Number(peaks.PeakExportKw, 1)} kW out"
            ),
            new($"Missed pickups{perHome}", Number(mean.MissedPickups, result.Homes == 1 ? 0 : 1), shortfall),
        ];
    }
}
