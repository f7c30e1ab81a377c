namespace Twin.Storage.Marten;

// These names and properties are the stored format. A change to them raises Schema.Version.

/// <summary>How a run stands, projected from its stream in the transaction that appends to it.</summary>
internal sealed record RunView(
    string Id,
    DateTimeOffset Created,
    bool Scratch,
    string Definition,
    RunStatus Status,
    string? Outcome,
    int Starts = 0
);

/// <summary>A slice of a run's inputs, which as a whole may be more than one JSON value can hold.</summary>
internal sealed record InputsPart(string Id, string RunId, int Part, byte[] Data);

/// <summary>
/// A cohort's mark apart from its state, since watchers ask for it several times a second. Its revision is its turn.
/// </summary>
internal sealed record CohortProgress(string Id, string RunId, CohortMark Mark);

internal sealed record CohortState(string Id, string RunId, CohortMark Mark, byte[] State);

internal sealed record FeederDay(string Id, string RunId, int Cohort, int Day, byte[] Data);

/// <summary>A run's own stream and its view go by the run's id.</summary>
internal static class Keys
{
    public static string Homes(string runId) => $"{runId}/home/";

    public static string Home(string runId, int home) => FormattableString.Invariant($"{Homes(runId)}{home}");

    public static string Part(string runId, int part) => FormattableString.Invariant($"{runId}/{part}");

    public static string Day(string runId, int cohort, int day) =>
        FormattableString.Invariant($"{runId}/{cohort}/{day}");
}
