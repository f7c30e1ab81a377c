namespace Twin.Storage;

/// <param name="Scratch">Made only to check another run: not listed to users, and not kept.</param>
/// <param name="Outcome">The result of a finished run, or the cause of a failed one.</param>
internal sealed record StoredRun(
    string Id,
    DateTimeOffset Created,
    bool Scratch,
    string Definition,
    RunStatus Status,
    string? Outcome = null
);

/// <summary>Stored by name.</summary>
internal enum RunStatus
{
    /// <summary>A fork that is still taking over its parent's days.</summary>
    Preparing,
    Queued,
    Running,
    Finished,
    Failed,
    Cancelled,
}

internal sealed record CohortMark(int Cohort, int Turn, int DaysBooked);

internal sealed record StoredCohort(CohortMark Mark, byte[] State);
