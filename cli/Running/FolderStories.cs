using System.Collections.Concurrent;
using Twin.Cli.Hosts;
using Twin.Kernel;
using Twin.Ledger.Answers;
using Twin.Reports;

namespace Twin.Cli.Running;

/// <summary>
/// Reads a question's runs by their ids. Each is open only while it is read, since a sweep may have a thousand.
/// </summary>
internal sealed class FolderStories(ITwinHost host) : IStories
{
    private readonly ConcurrentDictionary<string, string> _folders = new();
    private readonly ConcurrentDictionary<string, RunStory> _read = new();

    public static FolderStories Of(ITwinHost host, IEnumerable<string> runs)
    {
        var stories = new FolderStories(host);
        foreach (var run in runs)
        {
            var runId = host.Open(run);
            stories._folders[runId] = run;
            host.Release(runId);
        }

        return stories;
    }

    /// <param name="folder">Null for a run that is not kept, and so has no feeder to read.</param>
    public void Add(RunStory run, string? folder)
    {
        _read[run.Result.RunId] = run;
        if (folder is not null)
        {
            _folders[run.Result.RunId] = folder;
        }
    }

    public async Task<RunStory> ReadAsync(string runId) =>
        _read.GetValueOrDefault(runId) ?? await WhileOpenAsync(runId, () => host.Stories.ReadAsync(runId));

    public Task<FeederLoad> FeederAsync(string runId, int feeder, int? part) =>
        WhileOpenAsync(runId, () => host.Stories.FeederAsync(runId, feeder, part));

    private async Task<T> WhileOpenAsync<T>(string runId, Func<Task<T>> read)
    {
        if (!_folders.TryGetValue(runId, out var folder))
        {
            throw new BadInputException(
                $"The result rests on the run {runId}, and no subfolder holds it. Put that one back."
            );
        }

        host.Open(folder);
        try
        {
            return await read();
        }
        finally
        {
            host.Release(runId);
        }
    }
}
