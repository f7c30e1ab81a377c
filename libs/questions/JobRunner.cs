using System.Collections.Concurrent;
using Twin.Ledger.Answers;
using Twin.Protocol;

namespace Twin.Questions;

/// <summary>Takes a question's runs to their end, several at a time.</summary>
/// <param name="show">Hears the share of the work that is done, from any thread.</param>
internal sealed class JobRunner(Question question, IJobHost host, Action<double> show, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<string, double> _shareDone = new();
    private readonly List<Job> _begun = [];
    private int _expectedLater;

    /// <summary>Whether the answer may name the folders that hold its runs.</summary>
    public bool KeepsFolders { get; init; }

    /// <param name="expectedLater">How many more jobs may follow these, for the progress shown.</param>
    public async Task<RunStory[]> RunAsync(IReadOnlyList<Job> jobs, int expectedLater = 0)
    {
        _begun.AddRange(jobs);
        _expectedLater = expectedLater;
        var stories = new RunStory[jobs.Count];
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = host.Parallelism,
            CancellationToken = cancellation,
        };
        using var starting = new SemaphoreSlim(1);
        await Parallel.ForAsync(0, jobs.Count, options, async (index, stop) =>
        {
            // One at a time, and no more after a refusal, so that bad input is refused once and stores nothing.
            await starting.WaitAsync(stop);
            await StartAsync(jobs[index]);
            starting.Release();
            stories[index] = await FinishAsync(jobs[index], stop);
        });
        return stories;
    }

    /// <summary>Call it once the answer is safe.</summary>
    public async Task DiscardUnkeptAsync()
    {
        foreach (var job in _begun.Where(job => !job.Kept))
        {
            await host.DiscardAsync(job, question.RunIdOf(job));
        }
    }

    private async Task StartAsync(Job job)
    {
        var runId = question.RunIdOf(job);
        if (await host.PrepareAsync(job, runId))
        {
            await host.Runs.ResumeAsync(runId);
        }
        else
        {
            await host.Runs.SubmitAsync(runId, job.Request);
        }

        host.Accepted(job);
    }

    private async Task<RunStory> FinishAsync(Job job, CancellationToken stop)
    {
        var runId = question.RunIdOf(job);
        await host.Runs.FollowAsync(runId, share => Show(job, share), stop);
        var story = await host.Stories.ReadAsync(runId);
        await host.FinishedAsync(job, story);
        return story;
    }

    private void Show(Job job, double share)
    {
        _shareDone[job.Name] = share;
        show(_shareDone.Values.Sum() / (_begun.Count + _expectedLater));
    }
}
