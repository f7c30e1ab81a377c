namespace Twin.Contracts;

// Messages outside the ring. A request has one answer, or a RequestFailed in its place.

/// <summary>Tells a run from an earlier one that had the same id and was deleted.</summary>
/// <param name="CreatedTicks">When the run was made, in .NET's ticks of UTC.</param>
internal sealed record RunKey(string Id, long CreatedTicks);

/// <summary>Coordinator to battery-twin: give a fork's homes some of their parent's days.</summary>
internal sealed record CopyDays(string ParentId, RunKey Fork, int FirstHome, int Homes, int FirstDay, int Days);

/// <param name="Days">Fewer than were asked for where the parent lacks a day, or the fork is gone.</param>
internal sealed record DaysCopied(int Days);

/// <summary>Coordinator to battery-twin: delete one batch of a run's streams.</summary>
internal sealed record DeleteStreams(RunKey Run);

/// <param name="All">False while there may be more.</param>
internal sealed record StreamsDeleted(bool All);

internal sealed record RequestFailed(string Cause, FailureKind Kind);

internal enum FailureKind
{
    Fault,
    BadInput,

    /// <summary>The same request may succeed later.</summary>
    Transient,
}

/// <summary>
/// Each process to every coordinator, twice a second: these days are here, waiting or being worked on.
/// </summary>
internal sealed record DaysInWork(Ticket[] Tickets);

/// <summary>Coordinator to every process: nobody waits for these days any more.</summary>
internal sealed record DaysUnwanted(Ticket[] Tickets);
