using Twin.Cli.Hosts;
using Twin.Ledger.Answers;
using Twin.Protocol;
using Twin.Questions;
using Twin.Reports;

namespace Twin.Cli.Running;

/// <summary>A question's runs as a command makes them: each in its subfolder, or nowhere for good.</summary>
/// <param name="resuming">Whether an earlier attempt may have stored some of them.</param>
internal sealed class CommandJobs(ITwinHost host, QuestionFolder? folder, bool resuming) : IJobHost
{
    public IRuns Runs => host.Runs;

    public IStories Stories => host.Stories;

    public int Parallelism => host.Parallelism;

    /// <summary>The runs that are kept, once they have finished.</summary>
    public FolderStories Finished { get; } = new(host);

    public bool AnyAccepted { get; private set; }

    public async Task<bool> PrepareAsync(Job job, string runId)
    {
        var place = folder?.FolderOf(job);
        if (resuming && await host.HoldsAsync(runId, place))
        {
            return true;
        }

        host.Reserve(runId, place);
        return false;
    }

    public void Accepted(Job job) => AnyAccepted = true;

    public async Task FinishedAsync(Job job, RunStory run)
    {
        if (job.Kept)
        {
            var place = folder?.FolderOf(job);
            if (place is not null)
            {
                await OutFolder.SaveRunAsync(place, run.Result, host.Stories);
            }

            Finished.Add(run, place);
        }

        host.Release(run.Result.RunId);
    }

    public async Task DiscardAsync(Job job, string runId)
    {
        if (await host.HoldsAsync(runId, folder?.FolderOf(job)))
        {
            await host.Runs.DeleteAsync(runId);
        }
    }
}
