using Twin.Ledger.Results;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>Feeders' figures as rows of text, for pages and the terminal.</summary>
internal static class FeederFigureTables
{
    /// <summary>One home's feeder says nothing new, unless its limits have left a mark on the figures.</summary>
    public static bool AreTelling(RunResult result) =>
        result.Homes > 1
        || result.Feeders[0] is { OverloadHours: > 0 } or { LimitShortfallKwh: > 0 } or { Calls.Length: > 0 };

    /// <summary>In the feeders' own order.</summary>
    public static IEnumerable<(int Index, FeederFigures Item)> Busiest(FeederFigures[] feeders, int most) =>
        feeders.Index().OrderByDescending(feeder => feeder.Item.Strain()).Take(most).OrderBy(feeder => feeder.Index);

    public static Table Feeders(FeederFigures[] feeders, int most) =>
        new(
            feeders.Length > most ? $"The {most} busiest of {Number(feeders.Length, 0)} feeders" : "Feeders",
            [
                "Feeder",
                "Homes",
                "Peak in (kW)",
                "Peak out (kW)",
                "Overload (h)",
                "Overload (kWh)",
                "Coincidence",
                "Mean up (kW)",
                "Mean down (kW)",
            ],
            [.. Busiest(feeders, most).Select(string[] (feeder) => [$"{feeder.Index}", .. Cells(feeder.Item)])],
            Numeric: true
        );

    /// <param name="timeOf">Words a time that is given in ISO 8601.</param>
    public static Table Calls(FeederFigures[] feeders, Func<string, string> timeOf) =>
        new(
            "Demand-response calls: energy summed over the feeders, and the highest rebound peak of any",
            [
                "Call from",
                "To",
                "Baseline (kWh)",
                "Drawn (kWh)",
                "Requested (kWh)",
                "Delivered (kWh)",
                "Rebound (kWh)",
                "Rebound peak (kW)",
            ],
            [
                .. feeders[0]
                    .Calls.Select(
                        (_, index) => Cells(Array.ConvertAll(feeders, feeder => feeder.Calls[index]), timeOf)
                    ),
            ],
            Numeric: true
        );

    /// <summary>Orders feeders by how busy they are.</summary>
    public static (double OverloadKwh, double PeakKw) Strain(this FeederFigures feeder) =>
        (feeder.OverloadKwh, Math.Max(feeder.PeakImportKw, feeder.PeakExportKw));

    private static string[] Cells(FeederFigures feeder) =>
        [
            Number(feeder.Homes, 0),
            Number(feeder.PeakImportKw, 1),
            Number(feeder.PeakExportKw, 1),
            Number(feeder.OverloadHours),
            Number(feeder.OverloadKwh, 1),
            Number(feeder.CoincidenceFactor),
            Number(feeder.MeanUpKw, 1),
            Number(feeder.MeanDownKw, 1),
        ];

    private static string[] Cells(CallFigures[] onEachFeeder, Func<string, string> timeOf)
    {
        string Sum(Func<CallFigures, double> figure) => Number(onEachFeeder.Sum(figure), 1);

        return
        [
            timeOf(onEachFeeder[0].Start),
            timeOf(onEachFeeder[0].End),
            Sum(call => call.BaselineKwh),
            Sum(call => call.NetKwh),
            Sum(call => call.RequestedKwh),
            Sum(call => call.DeliveredKwh),
            Sum(call => call.ReboundKwh),
            Number(onEachFeeder.Max(call => call.ReboundPeakKw), 1),
        ];
    }
}
