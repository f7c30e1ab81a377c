using Twin.Coordinator.Results;
using static Twin.Coordinator.Reports.Phrases;

namespace Twin.Coordinator.Reports;

/// <summary>Results as rows of text.</summary>
internal static class FigureTables
{
    private const int MostFeedersShown = 20;

    private static readonly Figure[] Figures =
    [
        new("Final cost (€)", home => home.FinalCostEur),
        new("  net energy", home => home.NetEnergyCostEur),
        new("  battery wear", home => home.BatteryCostEur),
        new("  capacity charge", home => home.CapacityChargeEur, Always: false),
        new("  public charging", home => home.PublicChargeEur, Always: false),
        new("  monthly fee and PV", home => home.FixedCostEur),
        new("Capacity lost (%)", home => home.TotalLossPct),
        new("  calendar", home => home.CalendarLossPct),
        new("  cycling", home => home.CycleLossPct),
        new("Full cycles", home => home.EquivalentFullCycles, Decimals: 1),
        new("Import (kWh)", home => home.ImportKwh, Decimals: 0),
        new("Export (kWh)", home => home.ExportKwh, Decimals: 0),
        new("Missed pickups", home => home.MissedPickups, Decimals: 1),
        new("  short (kWh)", home => home.ShortfallKwh, Decimals: 1, Always: false),
        new("Trips charged on the road", home => home.PublicChargeTrips, Decimals: 1, Always: false),
    ];

    /// <summary>A row for each figure, leaving out the rare ones that are zero in every column. A part of the row above is indented.</summary>
    public static IEnumerable<string[]> Rows(IReadOnlyList<HomeFigures> columns) => Figures
        .Where(figure => figure.Always || columns.Any(column => figure.Of(column) != 0))
        .Select(string[] (figure) => [figure.Label, .. columns.Select(column => Number(figure.Of(column), figure.Decimals))]);

    public static Table Homes(RunResult result) => result.Homes == 1
        ? new("The home's figures", ["Figure", "Value"], [.. Rows([result.Mean])], Numeric: true)
        : new(
            "Figures per home, each with its own percentiles",
            ["Figure", "Mean", "5 %", "Median", "95 %"],
            [.. Rows([result.Mean, result.Percentiles["p5"], result.Percentiles["p50"], result.Percentiles["p95"]])],
            Numeric: true);

    public static Table Feeders(FeederFigures[] feeders) => new(
        feeders.Length > MostFeedersShown ? $"The {MostFeedersShown} busiest of {Number(feeders.Length, 0)} feeders" : "Feeders",
        ["Feeder", "Homes", "Peak in (kW)", "Peak out (kW)", "Overload (h)", "Overload (kWh)", "Coincidence", "Mean up (kW)", "Mean down (kW)"],
        [
            .. feeders.Index().OrderByDescending(feeder => feeder.Item.Strain()).Take(MostFeedersShown).OrderBy(feeder => feeder.Index)
                .Select(string[] (feeder) => [$"{feeder.Index}", .. Cells(feeder.Item)]),
        ],
        Numeric: true);

    public static Table Calls(FeederFigures[] feeders) => new(
        "Demand-response calls: energy summed over the feeders, and the highest rebound peak of any",
        ["Call from", "To", "Baseline (kWh)", "Drawn (kWh)", "Requested (kWh)", "Delivered (kWh)", "Rebound (kWh)", "Rebound peak (kW)"],
        [.. feeders[0].Calls.Select((_, index) => Cells(Array.ConvertAll(feeders, feeder => feeder.Calls[index])))],
        Numeric: true);

    public static Table Years(RunResult result) => new(
        $"Battery health by year: {Number(result.EndOfLife.Homes, 0)} of {Number(result.Homes, 0)} reach their end of life",
        ["Year", "Mean (%)", "Lowest (%)"],
        [.. result.Years.Select(string[] (year) => [$"{year.Year}", Number(year.MeanHealthPct), Number(year.LowestHealthPct)])],
        Numeric: true);

    /// <summary>Orders feeders by how busy they are.</summary>
    public static (double OverloadKwh, double PeakKw) Strain(this FeederFigures feeder) => (feeder.OverloadKwh, Math.Max(feeder.PeakImportKw, feeder.PeakExportKw));

    private static string[] Cells(FeederFigures feeder) =>
    [
        Number(feeder.Homes, 0), Number(feeder.PeakImportKw, 1), Number(feeder.PeakExportKw, 1), Number(feeder.OverloadHours), Number(feeder.OverloadKwh, 1),
        Number(feeder.CoincidenceFactor), Number(feeder.MeanUpKw, 1), Number(feeder.MeanDownKw, 1),
    ];

    private static string[] Cells(CallFigures[] onEachFeeder)
    {
        string Sum(Func<CallFigures, double> figure) => Number(onEachFeeder.Sum(figure), 1);

        return
        [
            onEachFeeder[0].Start, onEachFeeder[0].End, Sum(call => call.BaselineKwh), Sum(call => call.NetKwh), Sum(call => call.RequestedKwh),
            Sum(call => call.DeliveredKwh), Sum(call => call.ReboundKwh), Number(onEachFeeder.Max(call => call.ReboundPeakKw), 1),
        ];
    }

    private sealed record Figure(string Label, Func<HomeFigures, double> Of, int Decimals = 2, bool Always = true);
}
