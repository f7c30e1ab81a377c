using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Kernel;
using Twin.Ledger.Answers;
using Twin.Protocol;
using Twin.Questions;
using Twin.Reports;

namespace Twin.Cli.Verifying;

/// <summary>
/// A question's runs when it is asked again to check its answer. Those that were kept are read, the others are
/// simulated anew, and nothing is written.
/// </summary>
/// <param name="sameBuild">Whether this build made them, and so reads the question's inputs to the same bits.</param>
internal sealed class StoredJobs(ITwinHost host, QuestionFolder folder, bool sameBuild) : IJobHost
{
    public IRuns Runs => host.Runs;

    public IStories Stories => host.Stories;

    public int Parallelism => host.Parallelism;

    public bool AnySimulated { get; private set; }

    public async Task<bool> PrepareAsync(Job job, string runId)
    {
        if (!job.Kept)
        {
            AnySimulated = true;
            host.Reserve(runId, folder: null);
            return false;
        }

        if (!await host.HoldsAsync(runId, folder.FolderOf(job)))
        {
            throw new BadInputException($"The run of {folder.FolderOf(job)} is missing.");
        }

        // Submitting a stored run again makes nothing, and is refused unless its settings and inputs are the same.
        return !sameBuild;
    }

    public void Accepted(Job job)
    {
        // Nothing is undone after a refusal, so there is nothing to note.
    }

    public Task FinishedAsync(Job job, RunStory run)
    {
        host.Release(run.Result.RunId);
        return Task.CompletedTask;
    }

    public async Task DiscardAsync(Job job, string runId)
    {
        if (await host.HoldsAsync(runId, folder: null))
        {
            await host.Runs.DeleteAsync(runId);
        }
    }
}
