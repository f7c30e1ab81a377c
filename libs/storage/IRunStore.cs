namespace Twin.Storage;

/// <summary>The coordinator's runs. What is text or bytes here is the coordinator's to encode.</summary>
internal interface IRunStore
{
    Task CreateAsync(StoredRun run, byte[] inputs);

    Task<StoredRun?> FindAsync(string runId);

    /// <summary>Oldest first.</summary>
    /// <param name="unfinishedOnly">Only those that are being prepared, queued or running.</param>
    Task<IReadOnlyList<StoredRun>> ListAsync(bool unfinishedOnly = false);

    Task<byte[]> ReadInputsAsync(string runId);

    /// <summary>Compare-and-set: false when the run is not in the status <paramref name="from"/>.</summary>
    Task<bool> TryMoveAsync(string runId, RunStatus from, RunStatus to, string? outcome = null);

    /// <summary>The cohorts that have advanced at least once, in order.</summary>
    Task<IReadOnlyList<CohortMark>> ListCohortsAsync(string runId);

    /// <summary>Null until the cohort has advanced.</summary>
    Task<StoredCohort?> FindCohortAsync(string runId, int cohort);

    /// <summary>
    /// Compare-and-set: stores the cohort, and with it the feeders' figures for the last of its booked days. False when
    /// the stored turn is not the one before (0 for a new cohort), or the run is neither being prepared nor running.
    /// </summary>
    Task<bool> TryAdvanceAsync(string runId, StoredCohort cohort, byte[]? feederDay);

    /// <summary>In order of day, from the first.</summary>
    Task<IReadOnlyList<byte[]>> ReadFeederDaysAsync(string runId, int cohort);

    /// <summary>Removes a run with its events. Only scratch runs and half-made forks are ever removed.</summary>
    Task DeleteAsync(string runId);
}
