using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Ledger.Accounts;
using Twin.Ledger.Results;
using Twin.Ledger.Views;
using Twin.Storage;

namespace Twin.Ledger.Stored;

/// <summary>Runs and their books read from the store. A run never changes, so the last few stay decoded.</summary>
internal sealed class RunCatalog(IRunStore store, IEventStore events, Provenance thisBuild, IRunViews? views = null)
{
    private readonly ConditionalWeakTable<Run, ConcurrentDictionary<CohortMark, CohortBooks>> _refolded = [];
    private readonly ConditionalWeakTable<Run, ConcurrentDictionary<int, SavedBooks>> _lastOfLane = [];
    private readonly int _runsKept = 12 + (2 * Environment.ProcessorCount);
    private readonly OrderedDictionary<RunKey, Run> _recent = [];

    public async Task<RunState> CreateAsync(Run run, RunStatus status, bool scratch, DateTimeOffset now)
    {
        var inputs = run.Inputs.Encode();
        var definition = DefinitionSeals.Write(run.Definition, new(run.Id, now, inputs));
        var stored = new StoredRun(run.Id, now, scratch, definition, status);
        await store.CreateAsync(stored, inputs);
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

        return await ReadAsync(key);
    }

    /// <summary>As the store has it now, whatever was decoded before.</summary>
    public async Task<Run> ReadAsync(RunKey key)
    {
        var definition = RunDefinition.Parse((await StoredAsync(key.Id)).Definition);
        var inputs = await store.ReadInputsAsync(key.Id);
        return (await StateAsync(key.Id)).Key == key
            ? Keep(key, new(key.Id, definition, StoredInputs.Decode(inputs)))
            : throw StoreErrors.NoSuchRun(key.Id);
    }

    /// <summary>The parts of a run's definition and inputs that are not as they were stored.</summary>
    public async Task<string[]> BrokenSealsAsync(StoredRun run) =>
        DefinitionSeals.BrokenParts(run.Definition, new(run.Id, run.Created, await store.ReadInputsAsync(run.Id)));

    public bool IsOfThisBuild(RunDefinition definition) => definition.Provenance == thisBuild;

    public CohortEvents EventsOf(Run run, int cohort) => new(store, events, run, cohort);

    /// <summary>With every total that this build keeps: books from before one was added are folded anew.</summary>
    public async Task<CohortBooks> BooksAsync(Run run, int cohort)
    {
        if (await store.FindCohortAsync(run.Id, cohort) is not { } stored)
        {
            return CohortBooks.New(run, cohort);
        }

        // Most books are read back by the process that has just saved them, which need not decode them again.
        var last = _lastOfLane.GetOrCreateValue(run).GetValueOrDefault(cohort % run.Cohorts.Lanes);
        if (last?.Stored.Mark == stored.Mark && last.Stored.State.AsSpan().SequenceEqual(stored.State))
        {
            return last.Books;
        }

        return stored.Mark.DaysBooked > 0 && AreOlder(run, stored)
            ? await RefoldAsync(run, stored)
            : StoredBooks.Decode(stored);
    }

    /// <summary>The names of the values that a cohort's events have.</summary>
    public async Task<string[]> ValueNamesAsync(Run run, int cohort) =>
        await store.FindCohortAsync(run.Id, cohort) is { } stored ? StoredBooks.Decode(stored).ValueNames : [];

    /// <summary>Whether books lack members. Members are stored by name, so writing them again shows it.</summary>
    public bool AreOlder(Run run, StoredCohort books) =>
        StoredRecords.IsFormat1(books.State)
        || (!IsOfThisBuild(run.Definition) && StoredBooks.Decode(books).ToStored().State.Length != books.State.Length);

    /// <summary>False when the cohort has moved on without us, or the run has been stopped.</summary>
    public Task<bool> TrySaveAsync(RunState state, Advance advance)
    {
        var cohort = advance.After.ToStored();
        var lane = cohort.Mark.Cohort % advance.Run.Cohorts.Lanes;
        _lastOfLane.GetOrCreateValue(advance.Run)[lane] = new(cohort, advance.After);
        if (views is not null && !state.Scratch)
        {
            cohort = cohort with { ViewDay = ViewDays.Of(advance) };
        }

        var feederDay = advance.Feeders is null ? null : FeederSeries.Encode(advance.Feeders);
        return store.TryAdvanceAsync(state.Key, cohort, feederDay);
    }

    /// <summary>Sums up a run whose days are all booked.</summary>
    public async Task<RunResult> SumUpAsync(Run run)
    {
        var result = new ResultBuilder(run);
        for (var cohort = 0; cohort < run.Cohorts.Count; cohort++)
        {
            result.Add(await BooksAsync(run, cohort), await FeedersAsync(run, cohort));
        }

        return result.Build();
    }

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

    private async Task<CohortBooks> RefoldAsync(Run run, StoredCohort stored)
    {
        var known = _refolded.GetOrCreateValue(run);
        var mark = stored.Mark;
        if (!known.TryGetValue(mark, out var books))
        {
            var (lastDay, _) = await EventsOf(run, mark.Cohort).FoldAsync(mark.DaysBooked).LastAsync();
            books = lastDay.After with { Turn = mark.Turn, Pinned = StoredBooks.Decode(stored).Pinned };
            known[mark] = books;
        }

        return books;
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

    private sealed record SavedBooks(StoredCohort Stored, CohortBooks Books);
}
