using Twin.Ledger.Answers;

namespace Twin.Reports;

/// <summary>Reads the runs that a report rests on, and makes it.</summary>
internal sealed class Reporter(IStories stories)
{
    /// <summary>One run, or several side by side.</summary>
    public async Task<Report> OfRunsAsync(IEnumerable<string> runIds) =>
        await DrawnAsync(FindingsOf(await ReadAsync(runIds)));

    /// <param name="answer">A comparison, a sweep, a study, a hosting capacity or a difference.</param>
    public async Task<Report> OfAnswerAsync(object answer)
    {
        var findings = await FindingsAsync(answer);
        return answer is Comparison or RunDiff ? await DrawnAsync(findings) : findings.ToReport();
    }

    public async Task<Findings> FindingsAsync(object answer) =>
        answer switch
        {
            Comparison comparison => FindingsOf(await ReadAsync(comparison.Strategies.Values.Select(run => run.RunId))),
            Sweep sweep => SweepReport.Of(sweep, await ReadAsync(sweep.Points.Select(point => point.RunId))),
            Study study => StudyReport.Of(study, await ReadAsync(study.Years.SelectMany(RunsOf))),
            HostingCapacity hosting => HostingReport.Of(
                hosting,
                await ReadAsync(hosting.Cases.Select(way => way.AllCars.RunId))
            ),
            RunDiff diff => DiffReport.Of(diff, await ReadAsync([diff.Before.RunId, diff.After.RunId])),
            _ => throw new ArgumentException($"No report tells of a {answer.GetType().Name}.", nameof(answer)),
        };

    private static string[] RunsOf(StudyYear year) => [year.Scenario.RunId, year.Baseline.RunId];

    private static Findings FindingsOf(List<RunStory> runs) =>
        runs is [var only] ? RunReport.Of(only) : ComparisonReport.Of(runs);

    private async Task<List<RunStory>> ReadAsync(IEnumerable<string> runIds)
    {
        var runs = new List<RunStory>();
        foreach (var runId in runIds)
        {
            runs.Add(await stories.ReadAsync(runId));
        }

        return runs;
    }

    /// <summary>Runs of one street and period are all drawn at the same feeder and year: the worst of any.</summary>
    private async Task<Report> DrawnAsync(Findings findings)
    {
        var worst = findings.Runs.MaxBy(run => run.Result.Feeders.Max(feeder => feeder.Strain()))!;
        var worstLoad = await BusiestAsync(worst);
        var loads = new List<FeederLoad>();
        foreach (var run in findings.Runs)
        {
            var alike =
                run.Result.Start == worst.Result.Start
                && run.Result.End == worst.Result.End
                && run.Result.Feeders.Length == worst.Result.Feeders.Length;
            if (ReferenceEquals(run, worst))
            {
                loads.Add(worstLoad);
            }
            else
            {
                loads.Add(
                    await (
                        alike
                            ? stories.FeederAsync(run.Result.RunId, worstLoad.Feeder, worstLoad.Part)
                            : BusiestAsync(run)
                    )
                );
            }
        }

        return findings.ToReport(loads);
    }

    private Task<FeederLoad> BusiestAsync(LabelledRun run)
    {
        var busiest = run.Result.Feeders.Index().MaxBy(feeder => feeder.Item.Strain()).Index;
        return stories.FeederAsync(run.Result.RunId, busiest, part: null);
    }
}
