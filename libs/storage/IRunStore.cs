using Twin.Contracts;

namespace Twin.Storage;

/// <summary>The coordinator's runs. What is text or bytes here is the coordinator's to encode.</summary>
internal interface IRunStore
{
    Task CreateAsync(StoredRun run, byte[] inputs);

    Task<StoredRun?> FindAsync(string runId);

    /// <summary>As <see cref="FindAsync"/>, but cheap enough to ask for every message.</summary>
    Task<RunState?> FindStateAsync(string runId);

    /// <summary>Oldest first, without those that are being deleted.</summary>
    /// <param name="unfinishedOnly">Only those that are being prepared, queued or running.</param>
    Task<IReadOnlyList<StoredRun>> ListAsync(bool unfinishedOnly = false);

    /// <summary>
    /// What a crash may have left: scratch runs, runs that are being prepared or deleted, and streams that no booked
    /// day accounts for. Some of it is still in use, which is for the caller to find out.
    /// </summary>
    Task<IReadOnlyList<RunKey>> ListLeftoversAsync();

    Task<byte[]> ReadInputsAsync(string runId);

    /// <summary>Compare-and-set: false when the run is no longer as it was seen.</summary>
    Task<bool> TryMoveAsync(RunState seen, RunStatus to, string? outcome = null);

    /// <summary>The cohorts that have advanced at least once, in order.</summary>
    Task<IReadOnlyList<CohortMark>> ListCohortsAsync(string runId);

    /// <summary>Null until the cohort has advanced.</summary>
    Task<StoredCohort?> FindCohortAsync(string runId, int cohort);

    /// <summary>
    /// Compare-and-set: stores the cohort, and with it the feeders' figures for the last of its booked days. False when
    /// the stored turn is not the one before (0 for a new cohort), or the run is neither being prepared nor running.
    /// </summary>
    Task<bool> TryAdvanceAsync(RunKey run, StoredCohort cohort, byte[]? feederDay);

    /// <summary>
    /// Puts rebuilt books and feeder days in place of a cohort's, unless the run is not a finished one.
    /// </summary>
    Task ReplaceCohortAsync(RunKey run, StoredCohort cohort, IReadOnlyList<byte[]> feederDays);

    /// <summary>In order of day, from the first.</summary>
    Task<IReadOnlyList<byte[]>> ReadFeederDaysAsync(string runId, int cohort);

    /// <summary>
    /// Removes as much of a run that is <see cref="RunStatus.Deleting"/> as one short transaction can, and the run
    /// itself last. True when there is no more to remove. Its streams are the twin's to delete, before this.
    /// </summary>
    Task<bool> DeleteBatchAsync(RunKey run);
}
