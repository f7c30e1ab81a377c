using Twin.Kernel;
using Twin.Ledger.Answers;
using Twin.Ledger.Stored;

namespace Twin.Reports;

/// <summary>
/// Reads the coordinator's own books and never an event, so a large fleet costs little more than a small one.
/// </summary>
internal sealed class StoryReader(RunCatalog catalog, RunHistory history) : IStories
{
    public async Task<RunStory> ReadAsync(string runId)
    {
        var result = await history.ResultAsync(runId);
        var run = await catalog.GetAsync(runId);
        return new(run.Definition, result, await history.HomesAsync(runId));
    }

    public async Task<FeederLoad> FeederAsync(string runId, int feeder, int? part)
    {
        var feeders = (await history.ResultAsync(runId)).Feeders.Length;
        var run = await catalog.GetAsync(runId);
        if (feeder < 0 || feeder >= feeders)
        {
            throw new BadInputException(
                $"This run has feeders 0 to {feeders - 1}, and no feeder {feeder}.",
                Refusal.NotFound
            );
        }

        var (cohort, homesBefore) = Math.DivRem(feeder * run.Scenario.Feeder.Homes, run.Cohorts.HomesPerCohort);
        return FeederLoad.Of(
            run,
            feeder,
            (await catalog.FeedersAsync(run, cohort))[homesBefore / run.Scenario.Feeder.Homes].NetKw,
            part
        );
    }
}
