using System.Text.Json.Nodes;
using Twin.Coordinator.Definitions;
using Twin.Coordinator.Results;
using static Twin.Coordinator.Reports.Phrases;

namespace Twin.Coordinator.Reports;

internal static class SweepReport
{
    /// <param name="definitions">Of each point's run.</param>
    public static Report Of(Sweep sweep, IReadOnlyList<RunDefinition> definitions)
    {
        ChartedPoint[] points = Array.ConvertAll(sweep.Points, point => new ChartedPoint(
            new OrderedDictionary<string, string>(point.Settings.Select(setting => KeyValuePair.Create(setting.Key, Text(setting.Value)))),
            point.GainEur,
            point.Mean.FinalCostEur,
            point.Mean.TotalLossPct,
            Math.Max(point.WorstFeeder.PeakImportKw, point.WorstFeeder.PeakExportKw)));
        var (least, most) = (points.MinBy(point => point.GainEur)!, points.MaxBy(point => point.GainEur)!);
        var (cheapest, gentlest) = (points.MinBy(point => point.FinalCostEur)!, points.MinBy(point => point.TotalLossPct)!);
        var keys = string.Join(" and ", points[0].Settings.Keys);
        var gain = most.GainEur - least.GainEur < 0.005
            ? $"is {Euros(most.GainEur)} per home at every point"
            : $"runs from {Euros(least.GainEur)} per home at {Label(least)} to {Euros(most.GainEur)} at {Label(most)}";
        Tile[] tiles =
        [
            new("Largest gain", Euros(most.GainEur), Label(most)),
            new("Smallest gain", Euros(least.GainEur), Label(least)),
            new("Lowest final cost", Euros(cheapest.FinalCostEur), Label(cheapest)),
            new("Least capacity lost", Percent(gentlest.TotalLossPct), Label(gentlest)),
        ];
        return ReportFrame.Around(
            [.. sweep.Points.Select((point, index) => new BasisRun(Label(points[index]), point.RunId, point.Digest, definitions[index]))],
            $"Sweep of {keys}: {Title(definitions[0])}",
            $"the gain over unidirectional charging {gain}, battery wear included",
            tiles,
            new([], points),
            [Figures(sweep, points)],
            sweep.Warnings);
    }

    private static Table Figures(Sweep sweep, ChartedPoint[] points) => new(
        "Figures per home; the gain is over unidirectional charging at the same settings",
        [.. points[0].Settings.Keys, "Final cost (€)", "Gain (€)", "Capacity lost (%)", "Full cycles", "Missed pickups", "Feeder peak (kW)", "Overload (h)"],
        [
            .. sweep.Points.Zip(points, string[] (point, charted) =>
            [
                .. charted.Settings.Values, Number(point.Mean.FinalCostEur), Number(point.GainEur), Number(point.Mean.TotalLossPct),
                Number(point.Mean.EquivalentFullCycles, 1), Number(point.Mean.MissedPickups, 1), Number(charted.FeederPeakKw, 1), Number(point.WorstFeeder.OverloadHours),
            ]),
        ],
        Numeric: true);

    private static string Label(ChartedPoint point) => string.Join(", ", point.Settings.Select(setting => $"{setting.Key} = {setting.Value}"));

    private static string Text(JsonNode? value) => value is JsonValue ? value.ToString() : value?.ToJsonString() ?? "none";
}
