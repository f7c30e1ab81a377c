using Twin.Ledger.Audit;
using Twin.Ledger.History;
using Twin.Ledger.Results;
using Twin.Scenarios;

namespace Twin.Protocol;

/// <summary>
/// What a user can do with runs, in this process or on a server. The caller chooses a new run's id, so asking twice
/// makes one run. A time is ISO 8601, local to the run unless it has an offset.
/// </summary>
internal interface IRuns
{
    Task SubmitAsync(string runId, RunRequest request);

    /// <summary>Starts a run that keeps the parent's past before the step that holds <paramref name="at"/>.</summary>
    Task ForkAsync(string runId, string parentId, string at, IReadOnlyList<Assignment> changes);

    /// <summary>Takes up an interrupted, failed or cancelled run where it stopped.</summary>
    Task ResumeAsync(string runId);

    Task CancelAsync(string runId);

    /// <summary>
    /// Stops a run if it is running, and removes all that is stored of it. Its forks need nothing of it.
    /// </summary>
    Task DeleteAsync(string runId);

    /// <summary>The run's progress, until it has ended.</summary>
    IAsyncEnumerable<RunProgress> WatchAsync(string runId, CancellationToken cancellation);

    Task<RunResult> ResultAsync(string runId);

    /// <summary>Each home's figures, in home order.</summary>
    Task<IReadOnlyList<HomeFigures>> HomesAsync(string runId);

    Task<StepRow> ReplayAsync(string runId, int home, string at);

    /// <summary>The booked steps of one home or of all, by home and then by time, in batches.</summary>
    IAsyncEnumerable<StepRow[]> ExportAsync(string runId, int? home, CancellationToken cancellation);

    /// <summary>Each feeder's booked steps, in batches.</summary>
    IAsyncEnumerable<FeederRow[]> ExportFeedersAsync(string runId, CancellationToken cancellation);

    Task<Verdict> VerifyAsync(string runId, CancellationToken cancellation);

    /// <summary>Makes a finished run's books, feeder series, views and result anew from its events.</summary>
    Task RebuildAsync(string runId, CancellationToken cancellation);
}
