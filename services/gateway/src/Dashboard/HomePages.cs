using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;
using Twin.Ledger.History;
using Twin.Ledger.Stored;
using Twin.Reports;
using Twin.Storage;
using Twin.Tariffs;

namespace Twin.Gateway.Dashboard;

/// <summary>One home over a whole run, and over a second run where there is one to set beside it.</summary>
/// <param name="Changes">What forks changed, and from which step.</param>
/// <param name="About">Its meter, its settings and its place in the fleet.</param>
internal sealed record HomePage(
    int Homes,
    ChartClock Clock,
    Money Money,
    Assumption[] About,
    HomeFuture[] Futures,
    ForkMark[] Changes,
    Table Figures
);

/// <summary>Each series has a value for each day.</summary>
/// <param name="EnergyCostEur">Net, and summed from the run's start.</param>
internal sealed record HomeFuture(
    string RunId,
    string Label,
    string Colour,
    string[] Synthetic,
    double[] LowSoe,
    double[] HighSoe,
    double[] CapacityKwh,
    double[] EnergyCostEur
);

internal sealed record ForkMark(int Step, string Text);

internal sealed class HomePages(IRunStore store, RunCatalog catalog, RunHistory history, IStories stories)
{
    private const int MostDaysRead = 32;

    /// <param name="againstId">Null for a fork's parent, if that is here and finished.</param>
    public async Task<HomePage> ReadAsync(string runId, int home, string? againstId)
    {
        var run = await FinishedAsync(runId, home);
        againstId ??=
            run.Definition.ParentRunId is { } parent && await store.FindAsync(parent) is { Status: RunStatus.Finished }
                ? parent
                : null;
        Run[] runs = againstId is null || againstId == runId ? [run] : [run, await FinishedAsync(againstId, home)];
        if (runs[^1].Definition.Period != run.Definition.Period || runs[^1].Scenario.TimeZone != run.Scenario.TimeZone)
        {
            throw new BadInputException(
                "These two runs differ in period, step or zone, so they share no time to drag through. Open each alone."
            );
        }

        var labelled = LabelledRun.Of(await Task.WhenAll(runs.Select(each => stories.ReadAsync(each.Id))));
        var futures = new List<HomeFuture>();
        foreach (var (each, look) in runs.Zip(labelled))
        {
            futures.Add(await FutureAsync(each, home, look));
        }

        var money = Money.Of(runs.Select(each => each.Definition));
        var figures = Array.ConvertAll(labelled, each => each.Story.Homes[home]);
        var changes = run
            .Phases.Where(phase => phase.Changed.Length > 0)
            .Select(phase => new ForkMark(
                phase.FromStep,
                string.Join(", ", phase.Changed.Select(change => $"{change.Key} = {change.Value}"))
            ));
        var table = new Table(
            "This home over the whole run",
            ["Figure", .. labelled.Select(each => each.Label)],
            [.. FigureTables.Rows(figures, money)],
            Numeric: true
        );
        return new(
            run.Cohorts.Homes,
            ChartClock.Of(run.Timeline, 0, run.Timeline.Days),
            money,
            new FleetPlaces(labelled[0].Story).About(home),
            [.. futures],
            [.. changes],
            table
        );
    }

    /// <summary>The rows that <c>twin replay</c> prints, for some days.</summary>
    public async Task<StepRow[]> StepsAsync(string runId, int home, int firstDay, int days)
    {
        var run = await catalog.GetAsync(runId);
        var booked = await history.DaysBookedAsync(run, home);
        return firstDay >= 0 && firstDay < booked && days is >= 1 and <= MostDaysRead
            ? await history.RowsAsync(run, home, firstDay, Math.Min(days, booked - firstDay))
            : throw new BadInputException(
                $"Ask for 1 to {MostDaysRead} of the {booked} days that are booked, counted from 0."
            );
    }

    /// <summary>Refuses a run that has not finished, or has no such home.</summary>
    public async Task<Run> FinishedAsync(string runId, int home)
    {
        var homes = (await history.ResultAsync(runId)).Homes;
        return home >= 0 && home < homes
            ? await catalog.GetAsync(runId)
            : throw new BadInputException(
                $"This run has homes 0 to {homes - 1}, and no home {home}. Homes count from 0.",
                Refusal.NotFound
            );
    }

    private async Task<HomeFuture> FutureAsync(Run run, int home, LabelledRun look)
    {
        var timeline = run.Timeline;
        var days = run.Timeline.Days;
        var totals = default(Totals);
        var month = MonthSoFar.New;
        var future = new HomeFuture(
            run.Id,
            look.Label,
            look.Colour,
            Phrases.SyntheticRoles([run.Definition]),
            new double[days],
            new double[days],
            new double[days],
            new double[days]
        );
        for (var first = 0; first < days; first += MostDaysRead)
        {
            var end = Math.Min(first + MostDaysRead, days);
            var rows = await history.RowsAsync(run, home, first, end - first);
            for (var day = first; day < end; day++)
            {
                var steps = new ArraySegment<StepRow>(
                    rows,
                    timeline.FirstStepOf(day) - timeline.FirstStepOf(first),
                    timeline.StepsIn(day)
                );
                month = new TariffBills(run, day).Add(home, month, [.. steps.Select(MeteredIn)], ref totals);
                future.LowSoe[day] = Math.Round(steps.Min(step => step.Soe), 4);
                future.HighSoe[day] = Math.Round(steps.Max(step => step.Soe), 4);
                future.CapacityKwh[day] = Math.Round(steps[^1].CapacityKwh, 4);
                future.EnergyCostEur[day] = Math.Round(totals.NetEnergyCostEur, 2);
            }
        }

        return future;
    }

    private static Metered MeteredIn(StepRow step) =>
        new(step.GridToVehicleKwh + step.GridToHomeKwh, step.PvToGridKwh, step.VehicleToGridKwh);
}
