using System.Runtime.CompilerServices;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.History;
using Twin.Ledger.Reserves;
using Twin.Ledger.Results;
using Twin.Storage;

namespace Twin.Ledger.Stored;

/// <summary>
/// Reads a run's past from what is stored. Events hold facts, so nothing here plans, forecasts or ages anything.
/// </summary>
internal sealed class RunHistory(RunCatalog catalog, IEventStore events)
{
    private const int DaysPerBatch = 32;

    public static BadInputException NotFinished() =>
        new("This run has not finished. Wait for it, or finish it with 'twin resume'.");

    public static int StepAt(Run run, string time)
    {
        var step = run.Timeline.StepAt(Clocks.Parse(time, run.Timeline.Zone, "The time"));
        return step >= 0 && step < run.Timeline.Steps
            ? (int)step
            : throw new BadInputException(
                $"{time} is outside the run. "
                    + $"Give a time from {run.Definition.Period.Start} and before {run.Definition.Period.End}."
            );
    }

    public async Task<RunResult> ResultAsync(string runId)
    {
        var stored = await catalog.StoredAsync(runId);
        var definition = RunDefinition.Parse(stored.Definition);
        if (stored is not { Status: RunStatus.Finished, Outcome: { } json })
        {
            throw NotFinished();
        }

        var result = StoredJson.Read<RunResult>(json);
        if (catalog.IsOfThisBuild(definition) || !OlderResults.LacksKeys(json, result))
        {
            return result;
        }

        return OlderResults.Completed(json, await catalog.SumUpAsync(await catalog.GetAsync(stored.State.Key)));
    }

    public async Task<IReadOnlyList<HomeFigures>> HomesAsync(string runId)
    {
        var result = await ResultAsync(runId);
        var run = await catalog.GetAsync(runId);
        var homes = new List<HomeFigures>();
        for (var cohort = 0; cohort < run.Cohorts.Count; cohort++)
        {
            homes.AddRange(HomeFigures.Of(run, await catalog.BooksAsync(run, cohort)));
        }

        return homes.ConvertAll(home => ReserveShares.Pay(home, result));
    }

    public async Task<StepRow> ReplayAsync(string runId, int home, string at)
    {
        var run = await catalog.GetAsync(runId);
        var step = StepAt(run, at);
        var day = run.Timeline.DayOf(step);
        return day < await DaysBookedAsync(run, home)
            ? (await RowsAsync(run, home, day, days: 1))[step - run.Timeline.FirstStepOf(day)]
            : throw new BadInputException(
                $"Home {home} has not reached {at}. Wait for the run, or finish it with 'twin resume'."
            );
    }

    public async IAsyncEnumerable<StepRow[]> ExportAsync(
        string runId,
        int? onlyHome,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var run = await catalog.GetAsync(runId);
        var homes = onlyHome is { } one ? [one] : Enumerable.Range(0, run.Cohorts.Homes);
        var values = await ValuesAsync(run, homes);
        foreach (var home in homes)
        {
            var booked = await DaysBookedAsync(run, home);
            for (var day = 0; day < booked; day += DaysPerBatch)
            {
                cancellation.ThrowIfCancellationRequested();
                yield return await RowsAsync(run, home, day, Math.Min(DaysPerBatch, booked - day), values);
            }
        }
    }

    public async IAsyncEnumerable<FeederRow[]> ExportFeedersAsync(
        string runId,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var run = await catalog.GetAsync(runId);
        var limits = run.FeederLimits();
        for (var cohort = 0; cohort < run.Cohorts.Count; cohort++)
        {
            foreach (var (index, series) in (await catalog.FeedersAsync(run, cohort)).Index())
            {
                var feeder = (run.Cohorts.FirstHomeOf(cohort) / run.Scenario.Feeder.Homes) + index;
                var rows = series.NetKw.Select((_, step) => FeederRow.Of(run, feeder, step, series, limits));
                foreach (var batch in rows.Chunk(4096))
                {
                    cancellation.ThrowIfCancellationRequested();
                    yield return batch;
                }
            }
        }
    }

    /// <summary>How many days of a home can be read.</summary>
    public async Task<int> DaysBookedAsync(Run run, int home) =>
        (await catalog.MarksAsync(run.Id, run.Cohorts))[CohortOf(run, home)].DaysBooked;

    /// <summary>The steps of some booked days.</summary>
    public async Task<StepRow[]> RowsAsync(Run run, int home, int firstDay, int days) =>
        await RowsAsync(run, home, firstDay, days, await ValuesAsync(run, [home]));

    private static int CohortOf(Run run, int home) =>
        home >= 0 && home < run.Cohorts.Homes
            ? home / run.Cohorts.HomesPerCohort
            : throw new BadInputException(
                $"This run has homes 0 to {run.Cohorts.Homes - 1}, and no home {home}. Homes count from 0."
            );

    /// <summary>The named values that these homes' cohorts have on any day, so that all rows have the same.</summary>
    private async Task<StepValue[]> ValuesAsync(Run run, IEnumerable<int> homes)
    {
        var names = new List<string>();
        foreach (var cohort in homes.Select(home => CohortOf(run, home)).Distinct())
        {
            names.AddRange(await catalog.ValueNamesAsync(run, cohort));
        }

        return DayValues.Named(names);
    }

    // Each event holds the battery's state, so the day before is read only for its seal.
    private async Task<StepRow[]> RowsAsync(Run run, int home, int firstDay, int days, StepValue[] values)
    {
        var before = Math.Min(firstDay, 1);
        var stored = await events.ReadStreamAsync(run.Id, home, firstDay - before, days + before);
        var chain = before == 0 ? [] : SealedDay.Decode(run, home, firstDay - 1, stored[0]).Chain;
        var firstStep = run.Timeline.FirstStepOf(firstDay);
        var rows = new StepRow[run.Timeline.FirstStepOf(firstDay + days) - firstStep];
        var row = 0;
        for (var day = firstDay; day < firstDay + days; day++)
        {
            var booked = SealedDay.Open(
                run,
                home,
                day,
                stored[day - firstDay + before],
                chain,
                run.Tariffs.PricesHash(day, home)
            );
            chain = booked.Chain;
            for (var step = 0; step < booked.Steps.Length; step++, row++)
            {
                var named = RowValues.At(step, values, booked.Values);
                rows[row] = StepRow.Of(run, home, firstStep + row, booked.Steps[step], named);
            }
        }

        return rows;
    }
}
