using Twin.Contracts;
using Twin.Definitions;
using Twin.Ledger.Accounts;
using Twin.Storage;

namespace Twin.Ledger.Stored;

/// <summary>Runs and their books read from the store. A run never changes, so the last few stay decoded.</summary>
internal sealed class RunCatalog(IRunStore store)
{
    private readonly int _runsKept = 12 + (2 * Environment.ProcessorCount);
    private readonly OrderedDictionary<RunKey, Run> _recent = [];

    public async Task<RunState> CreateAsync(Run run, RunStatus status, bool scratch, DateTimeOffset now)
    {
        var stored = new StoredRun(run.Id, now, scratch, StoredJson.Write(run.Definition), status);
        await store.CreateAsync(stored, run.Inputs.Encode());
        Keep(stored.State.Key, run);
        return stored.State;
    }

    public async Task<StoredRun> StoredAsync(string runId) =>
        await store.FindAsync(runId) is { Status: not RunStatus.Deleting } stored
            ? stored
            : throw StoreErrors.NoSuchRun(runId);

    public async Task<RunState> StateAsync(string runId) =>
        await store.FindStateAsync(runId) is { Status: not RunStatus.Deleting } state
            ? state
            : throw StoreErrors.NoSuchRun(runId);

    // Another coordinator may have deleted the run and made a new one of its id, so the store is always asked.
    public async Task<Run> GetAsync(string runId) => await GetAsync((await StateAsync(runId)).Key);

    public async Task<Run> GetAsync(RunKey key)
    {
        lock (_recent)
        {
            if (_recent.TryGetValue(key, out var known))
            {
                return Keep(key, known);
            }
        }

        var definition = RunDefinition.Parse((await StoredAsync(key.Id)).Definition);
        var inputs = await store.ReadInputsAsync(key.Id);
        return (await StateAsync(key.Id)).Key == key
            ? Keep(key, new(key.Id, definition, StoredInputs.Decode(inputs)))
            : throw StoreErrors.NoSuchRun(key.Id);
    }

    public async Task<CohortBooks> BooksAsync(Run run, int cohort) =>
        await store.FindCohortAsync(run.Id, cohort) is { } stored
            ? CohortBooks.Decode(cohort, stored.Mark.Turn, stored.Mark.DaysBooked, stored.State)
            : CohortBooks.New(run, cohort);

    /// <summary>False when the cohort has moved on without us, or the run has been stopped.</summary>
    public Task<bool> TrySaveAsync(RunKey run, CohortBooks books, FeederSeries[]? bookedDay) =>
        store.TryAdvanceAsync(
            run,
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

    /// <summary>Frees the memory of a run that has been deleted.</summary>
    public void Forget(RunKey key)
    {
        lock (_recent)
        {
            _recent.Remove(key);
        }
    }

    private Run Keep(RunKey key, Run run)
    {
        lock (_recent)
        {
            _recent.Remove(key);
            _recent.Add(key, run);
            if (_recent.Count > _runsKept)
            {
                _recent.RemoveAt(0);
            }

            return run;
        }
    }
}
