using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Results;
using Twin.Ledger.Stored;
using Twin.PowerFlow;
using Twin.Reports;

namespace Twin.Gateway.Dashboard;

/// <summary>One feeder's network over a whole run.</summary>
/// <param name="WorstStep">That of its weakest home.</param>
internal sealed record NetworkPage(
    int Feeder,
    int Feeders,
    int FirstHome,
    string[] Synthetic,
    ChartClock Clock,
    NetworkMap Map,
    NetworkCourse Course,
    int WorstStep,
    Table Figures
);

/// <summary>
/// Each point holds the extreme of the steps from its own to the next point's, so a long run loses no peak.
/// </summary>
internal sealed record NetworkCourse(int[] Steps, double?[] MinVolts, double?[] MaxVolts, double?[] HotSpotC)
{
    public double HotSpotLimitC { get; } = ThermalModel.HotSpotLimitC;
}

internal sealed class NetworkPages(RunCatalog catalog, RunHistory history, FeederHistory feeders)
{
    private const int MostPoints = 3_000;

    /// <param name="chosen">Null for the most strained.</param>
    public async Task<NetworkPage> ReadAsync(string runId, int? chosen)
    {
        var all = (await history.ResultAsync(runId)).Feeders;
        var feeder = chosen ?? all.Index().MaxBy(each => each.Item.NetworkStrain()).Index;
        var run = await WithNetworkAsync(runId, feeder);
        var timeline = run.Timeline;
        var series = (await feeders.SeriesAsync(run, feeder)).Flexibility;
        var stride = (timeline.Steps + MostPoints - 1) / MostPoints;
        double?[] Extremes(double[]? eachStep, Func<double, double, double> extreme) =>
            [
                .. eachStep!
                    .Chunk(stride)
                    .Select(steps => steps.Aggregate(extreme))
                    .Select(value => double.IsNaN(value) ? (double?)null : Math.Round(value, 1)),
            ];

        var course = new NetworkCourse(
            [.. Enumerable.Range(0, timeline.Steps).Where(step => step % stride == 0)],
            Extremes(series.MinVolts, double.MinNumber),
            Extremes(series.MaxVolts, double.MaxNumber),
            Extremes(series.HotSpotC, double.MaxNumber)
        );
        return new(
            feeder,
            all.Length,
            feeder * run.Scenario.Feeder.Homes,
            Phrases.SyntheticRoles([run.Definition]),
            ChartClock.Of(timeline, 0, timeline.Days),
            NetworkMap.Of(run.Network!),
            course,
            all[feeder].WeakestHome is { } home ? RunHistory.StepAt(run, home.Time) : 0,
            FiguresOf(run, feeder, all[feeder])
        );
    }

    public async Task<NetworkStep> StepAsync(string runId, int feeder, int step)
    {
        var run = await WithNetworkAsync(runId, feeder);
        if (step >= run.Timeline.Steps)
        {
            throw new BadInputException(
                $"This run has steps 0 to {run.Timeline.Steps - 1}, and no step {step}.",
                Refusal.NotFound
            );
        }

        return NetworkStep.Of(run, step, await feeders.DayAsync(run, feeder, run.Timeline.DayOf(step)));
    }

    private static Table FiguresOf(Run run, int feeder, FeederFigures figures) =>
        NetworkTables.Of([figures], iso => Phrases.TimeOf(run.Definition, iso)).First() with
        {
            Caption = "Over the whole run",
            Header = ["Network", $"Feeder {feeder}"],
        };

    private async Task<Run> WithNetworkAsync(string runId, int feeder)
    {
        var run = await catalog.GetAsync(runId);
        var count = (run.Cohorts.Homes + run.Scenario.Feeder.Homes - 1) / run.Scenario.Feeder.Homes;
        if (run.Network is null)
        {
            throw new BadInputException("This run has no network. Run it again with one.", Refusal.NotFound);
        }

        return feeder < count
            ? run
            : throw new BadInputException(
                $"This run has feeders 0 to {count - 1}, and no feeder {feeder}.",
                Refusal.NotFound
            );
    }
}
