using Twin.Contracts;

namespace Twin.Storage;

/// <param name="Scratch">Made only to check another run: not listed to users, and not kept.</param>
/// <param name="Outcome">The result of a finished run, or the cause of a failed one.</param>
/// <param name="Starts">As in <see cref="RunState"/>.</param>
internal sealed record StoredRun(
    string Id,
    DateTimeOffset Created,
    bool Scratch,
    string Definition,
    RunStatus Status,
    string? Outcome = null,
    int Starts = 0
)
{
    public RunState State => new(Id, Created, Scratch, Status, Starts);
}

/// <summary>How a run stands, without its long texts.</summary>
/// <param name="Starts">
/// How often it was set running, for as long as a message of it can be on its way. Resuming a run adds one.
/// </param>
internal sealed record RunState(string Id, DateTimeOffset Created, bool Scratch, RunStatus Status, int Starts)
{
    public RunKey Key => new(Id, Created.UtcTicks);

    public RunState MovedTo(RunStatus status) =>
        this with
        {
            Status = status,
            Starts = status == RunStatus.Running ? Starts + 1 : Starts,
        };

    /// <summary>Marks a ticket as one of this run, and of its present start.</summary>
    public Ticket Stamp(Ticket ticket) => ticket with { CreatedTicks = Created.UtcTicks, Start = Starts };

    /// <summary>False for what was sent before the run stopped, was resumed, or was deleted and made again.</summary>
    public bool Awaits(Ticket ticket) => Status == RunStatus.Running && Stamp(ticket) == ticket;
}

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

    /// <summary>Gone for its users, though not yet all removed.</summary>
    Deleting,
}

internal sealed record CohortMark(int Cohort, int Turn, int DaysBooked);

internal sealed record StoredCohort(CohortMark Mark, byte[] State)
{
    /// <summary>
    /// The day that it has just booked, for a store with <see cref="IRunViews"/>. It is not read back.
    /// </summary>
    public ViewDay? ViewDay { get; init; }
}
