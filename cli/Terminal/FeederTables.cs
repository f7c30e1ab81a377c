using Twin.Coordinator.Results;
using static Twin.Cli.Terminal.RunTables;

namespace Twin.Cli.Terminal;

/// <summary>A run's feeders as people read them.</summary>
internal static class FeederTables
{
    private const int MostFeedersShown = 10;
    private const int MostCallsShown = 20;

    /// <summary>Whether the limits have left a mark on the figures.</summary>
    public static bool IsLimited(FeederFigures feeder) => feeder.OverloadHours > 0 || feeder.LimitShortfallKwh > 0 || feeder.Calls.Length > 0;

    public static void Print(Output output, FeederFigures[] feeders)
    {
        var shown = feeders.Index().OrderByDescending(feeder => feeder.Item.PeakImportKw).Take(MostFeedersShown).OrderBy(feeder => feeder.Index).ToList();
        output.Table(
            ["Feeder", "Homes", "Peak in (kW)", "Peak out (kW)", "Overload (h)", "Overload (kWh)", "Coincidence", "Mean up (kW)", "Mean down (kW)"],
            shown.Select(string[] (feeder) => [Number(feeder.Index, 0), .. Cells(feeder.Item)]));

        int[] points = [0, 1, 5, 10, 15, 19, 20];
        output.Table(
            ["Net kW reached in", .. points.Select(point => point == 0 ? "one step" : $"{5 * point} %")],
            shown.Select(string[] (feeder) => [$"Feeder {Number(feeder.Index, 0)}", .. points.Select(point => Number(feeder.Item.LoadDurationKw[point], 1))]));
        if (feeders.Length > MostFeedersShown)
        {
            output.Line($"These are the {MostFeedersShown} of {feeders.Length} feeders with the highest peaks; --json has them all.");
        }

        if (feeders.Sum(feeder => feeder.LimitShortfallKwh) is > 0 and var shortKwh)
        {
            output.Line($"The feeder limits left cars {Number(shortKwh, 1)} kWh short at pickup, in all.");
        }

        if (feeders[0].Calls.Length > 0)
        {
            Calls(output, feeders);
        }
    }

    private static string[] Cells(FeederFigures feeder) =>
    [
        Number(feeder.Homes, 0), Number(feeder.PeakImportKw, 1), Number(feeder.PeakExportKw, 1), Number(feeder.OverloadHours), Number(feeder.OverloadKwh, 1),
        Number(feeder.CoincidenceFactor), Number(feeder.MeanUpKw, 1), Number(feeder.MeanDownKw, 1),
    ];

    private static void Calls(Output output, FeederFigures[] feeders)
    {
        var calls = feeders[0].Calls;
        output.Table(
            ["Call from", "To", "Baseline (kWh)", "Drawn (kWh)", "Requested (kWh)", "Delivered (kWh)", "Rebound (kWh)", "Rebound peak (kW)"],
            calls.Take(MostCallsShown).Select(string[] (call, index) =>
            {
                string Sum(Func<CallFigures, double> figure) => Number(feeders.Sum(feeder => figure(feeder.Calls[index])), 1);

                return
                [
                    call.Start, call.End, Sum(each => each.BaselineKwh), Sum(each => each.NetKwh), Sum(each => each.RequestedKwh), Sum(each => each.DeliveredKwh),
                    Sum(each => each.ReboundKwh), Number(feeders.Max(feeder => feeder.Calls[index].ReboundPeakKw), 1),
                ];
            }));
        if (feeders.Length > 1)
        {
            output.Line("A call's energy is summed over the feeders, and its rebound peak is the highest of any.");
        }

        if (calls.Length > MostCallsShown)
        {
            output.Line($"These are the first {MostCallsShown} of {calls.Length} calls; --json has them all.");
        }
    }
}
