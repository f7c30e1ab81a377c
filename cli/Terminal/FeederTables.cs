using Twin.Ledger.Results;
using Twin.Reports;
using static Twin.Reports.Phrases;

namespace Twin.Cli.Terminal;

/// <summary>A run's feeders as people read them.</summary>
internal static class FeederTables
{
    private const int MostFeedersShown = 10;
    private const int MostCallsShown = 20;

    public static void Print(Output output, FeederFigures[] feeders)
    {
        output.Table(FeederFigureTables.Feeders(feeders, MostFeedersShown));

        int[] points = [0, 1, 5, 10, 15, 19, 20];
        output.Table(
            ["Net kW reached in", .. points.Select(point => point == 0 ? "one step" : $"{5 * point} %")],
            FeederFigureTables
                .Busiest(feeders, MostFeedersShown)
                .Select(
                    string[] (feeder) =>
                        [
                            $"Feeder {Number(feeder.Index, 0)}",
                            .. points.Select(point => Number(feeder.Item.LoadDurationKw[point], 1)),
                        ]
                )
        );
        if (feeders.Length > MostFeedersShown)
        {
            output.Line($"These are the {MostFeedersShown} busiest of {feeders.Length} feeders; --json has them all.");
        }

        var shortKwh = feeders.Sum(feeder => feeder.LimitShortfallKwh);
        if (shortKwh > 0)
        {
            output.Line($"The feeder limits left cars {Number(shortKwh, 1)} kWh short at pickup, in all.");
        }

        if (feeders[0].Calls.Length > 0)
        {
            Calls(output, feeders);
        }
    }

    private static void Calls(Output output, FeederFigures[] feeders)
    {
        var calls = FeederFigureTables.Calls(feeders, iso => iso);
        output.Table(calls.Header, calls.Rows.Take(MostCallsShown));
        if (feeders.Length > 1)
        {
            output.Line("A call's energy is summed over the feeders, and its rebound peak is the highest of any.");
        }

        if (calls.Rows.Length > MostCallsShown)
        {
            output.Line($"These are the first {MostCallsShown} of {calls.Rows.Length} calls; --json has them all.");
        }
    }
}
