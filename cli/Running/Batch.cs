using Twin.Cli.Hosts;
using Twin.Cli.Terminal;
using Twin.Definitions;
using Twin.Ledger.Results;
using Twin.Protocol;
using Twin.Reports;
using Twin.Storage;

namespace Twin.Cli.Running;

/// <summary>A run to make, and the folder to keep it in.</summary>
internal sealed record Job(RunRequest Request, string? Folder);

/// <param name="Story">Of a run that has a folder, and so a report.</param>
internal sealed record FinishedJob(RunResult Result, RunStory? Story);

/// <summary>Takes runs to their end under one progress bar.</summary>
internal sealed class Batch(ITwinHost host, Output output, CancellationToken cancellation)
{
    /// <param name="read">Takes what is wanted from a finished run, which is released after it.</param>
    public Task<T[]> RunAsync<T>(IReadOnlyList<Job> jobs, Func<FinishedJob, Task<T>> read) =>
        ProgressBar.ShowAsync(output, async show =>
        {
            var results = new T[jobs.Count];
            var shares = new double[jobs.Count];
            void Show(int index, double share)
            {
                shares[index] = share;
                show(shares.Average());
            }

            using var submitting = new SemaphoreSlim(1);
            await Parallel.ForAsync(
                0,
                jobs.Count,
                new ParallelOptions { MaxDegreeOfParallelism = host.Parallelism, CancellationToken = cancellation },
                async (index, stop) =>
                {
                    // One at a time, so that bad input is refused once and before any other run is stored.
                    var runId = host.NewRun(jobs[index].Folder);
                    await submitting.WaitAsync(stop);
                    await host.Runs.SubmitAsync(runId, jobs[index].Request);
                    submitting.Release();

                    var finished = await FinishAsync(runId, jobs[index].Folder, share => Show(index, share), stop);
                    results[index] = await read(finished);
                    host.Release(runId);
                }
            );
            return results;
        });

    /// <summary>Follows a run that has been started.</summary>
    public Task<RunResult> FollowAsync(string runId, string? folder) =>
        ProgressBar.ShowAsync(output, async show => (await FinishAsync(runId, folder, show, cancellation)).Result);

    private async Task<FinishedJob> FinishAsync(
        string runId,
        string? folder,
        Action<double> show,
        CancellationToken stop
    )
    {
        await foreach (var progress in host.Runs.WatchAsync(runId, stop))
        {
            show((double)progress.HomeDaysBooked / progress.HomeDays);
            if (progress.Status is RunStatus.Failed or RunStatus.Cancelled)
            {
                throw new InvalidOperationException(
                    progress.Error is null ? $"Run {runId} was cancelled." : $"Run {runId} failed: {progress.Error}"
                );
            }
        }

        var result = await host.Runs.ResultAsync(runId);
        if (folder is null)
        {
            return new(result, null);
        }

        await OutFolder.SaveAsync(folder, result);
        var story = await host.StoryAsync(runId);
        await OutFolder.SaveReportAsync(folder, RunReport.Of(story));
        return new(result, story);
    }
}
