using Twin.Definitions;
using Twin.Ledger.Results;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

internal static class SweepReport
{
    /// <param name="definitions">Of each point's run.</param>
    public static Report Of(Sweep sweep, IReadOnlyList<RunDefinition> definitions)
    {
        ChartedPoint[] points = Array.ConvertAll(sweep.Points, point => new ChartedPoint(
            new OrderedDictionary<string, string>(
                point.Settings.Select(setting => KeyValuePair.Create(setting.Key, Text(setting.Value)))
            ),
            point.GainEur,
            point.Mean.FinalCostEur,
            point.Mean.TotalLossPct,
            Math.Max(point.WorstFeeder.PeakImportKw, point.WorstFeeder.PeakExportKw)
        ));
        var least = points.MinBy(point => point.GainEur)!;
        var most = points.MaxBy(point => point.GainEur)!;
        var cheapest = points.MinBy(point => point.FinalCostEur)!;
        var gentlest = points.MinBy(point => point.TotalLossPct)!;
        var keys = string.Join(" and ", points[0].Settings.Keys);
        var gain =
            most.GainEur - least.GainEur < Comparison.ToleranceEur
                ? $"is {Euros(most.GainEur)} per home at every point"
                : $"runs from {Euros(least.GainEur)} per home at {Label(least)} to {Euros(most.GainEur)} at "
                    + $"{Label(most)}";
        Tile[] tiles =
        [
            new("Largest gain", Euros(most.GainEur), Label(most)),
            new("Smallest gain", Euros(least.GainEur), Label(least)),
            new("Lowest final cost", Euros(cheapest.FinalCostEur), Label(cheapest)),
            new("Least capacity lost", Percent(gentlest.TotalLossPct), Label(gentlest)),
        ];
        return ReportFrame.Around(
            [
                .. sweep.Points.Select(
                    (point, index) => new BasisRun(Label(points[index]), point.RunId, point.Digest, definitions[index])
                ),
            ],
            $"Sweep of {keys}: {Title(definitions[0])}",
            $"the gain over unidirectional charging {gain}, battery wear included",
            tiles,
            new([], points),
            [FigureTables.Swept(sweep, withFeeders: true)],
            sweep.Warnings
        );
    }

    private static string Label(ChartedPoint point) =>
        string.Join(", ", point.Settings.Select(setting => $"{setting.Key} = {setting.Value}"));
}
