using Twin.Ledger.Answers;
using Twin.Protocol;
using Twin.Questions;
using Twin.Reports;
using Twin.Storage;

namespace Twin.Gateway.Dashboard;

/// <summary>A question's runs as this server makes them: stored like any other.</summary>
internal sealed class ServerJobs(IRuns runs, IStories stories, IRunStore store, RunLimits limits) : IJobHost
{
    private readonly TaskCompletionSource _firstAccepted = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public IRuns Runs => runs;

    public IStories Stories => stories;

    public int Parallelism => limits.Running ?? Environment.ProcessorCount;

    /// <summary>Ends when the settings and inputs have been found good.</summary>
    public Task FirstAccepted => _firstAccepted.Task;

    public async Task<bool> PrepareAsync(Job job, string runId) => await store.FindAsync(runId) is not null;

    public void Accepted(Job job) => _firstAccepted.TrySetResult();

    public Task FinishedAsync(Job job, RunStory run) => Task.CompletedTask;

    public Task DiscardAsync(Job job, string runId) => runs.DeleteAsync(runId);
}
