using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;
using Twin.Storage;

namespace Twin.Ledger.Stored;

/// <summary>Runs and their books read from the store. A run never changes, so the last few stay decoded.</summary>
internal sealed class RunCatalog(IRunStore store)
{
    private readonly int _runsKept = 12 + (2 * Environment.ProcessorCount);
    private readonly OrderedDictionary<string, Run> _recent = [];

    public async Task CreateAsync(Run run, RunStatus status, bool scratch, DateTimeOffset now)
    {
        await store.CreateAsync(
            new(run.Id, now, scratch, StoredJson.Write(run.Definition), status),
            run.Inputs.Encode()
        );
        Keep(run);
    }

    public async Task<StoredRun> StoredAsync(string runId) =>
        await store.FindAsync(runId)
        ?? throw new BadInputException($"There is no run '{runId}'. Check its id.", Refusal.NotFound);

    public async Task<Run> GetAsync(string runId)
    {
        lock (_recent)
        {
            if (_recent.TryGetValue(runId, out var known))
            {
                return Keep(known);
            }
        }

        var definition = RunDefinition.Parse((await StoredAsync(runId)).Definition);
        return Keep(new(runId, definition, StoredInputs.Decode(await store.ReadInputsAsync(runId))));
    }

    public async Task<CohortBooks> BooksAsync(Run run, int cohort) =>
        await store.FindCohortAsync(run.Id, cohort) is { } stored
            ? CohortBooks.Decode(cohort, stored.Mark.Turn, stored.Mark.DaysBooked, stored.State)
            : CohortBooks.New(run, cohort);

    /// <summary>False when the cohort has moved on without us, or the run has been stopped.</summary>
    public Task<bool> TrySaveAsync(Run run, CohortBooks books, FeederSeries[]? bookedDay) =>
        store.TryAdvanceAsync(
            run.Id,
            new(new(books.Cohort, books.Turn, books.DaysBooked), books.EncodeState()),
            bookedDay is null ? null : FeederSeries.Encode(bookedDay)
        );

    /// <summary>Every cohort's mark, also of those that have not begun.</summary>
    public async Task<CohortMark[]> MarksAsync(string runId, CohortLayout cohorts)
    {
        var stored = (await store.ListCohortsAsync(runId)).ToDictionary(mark => mark.Cohort);
        return
        [
            .. Enumerable
                .Range(0, cohorts.Count)
                .Select(cohort => stored.GetValueOrDefault(cohort) ?? new(cohort, 0, 0)),
        ];
    }

    /// <summary>The cohort that each lane is at; none once the run is all booked.</summary>
    public async Task<CohortMark[]> CohortsDueAsync(Run run) =>
        [
            .. (await MarksAsync(run.Id, run.Cohorts))
                .Where(mark => mark.DaysBooked < run.Timeline.Days)
                .DistinctBy(mark => mark.Cohort % run.Cohorts.Lanes),
        ];

    public async Task<FeederSeries[]> FeedersAsync(Run run, int cohort) =>
        FeederSeries.Join(await store.ReadFeederDaysAsync(run.Id, cohort));

    public async Task DeleteAsync(string runId)
    {
        await store.DeleteAsync(runId);
        lock (_recent)
        {
            _recent.Remove(runId);
        }
    }

    private Run Keep(Run run)
    {
        lock (_recent)
        {
            _recent.Remove(run.Id);
            _recent.Add(run.Id, run);
            if (_recent.Count > _runsKept)
            {
                _recent.RemoveAt(0);
            }

            return run;
        }
    }
}
