using System.Text.Json;
using Google.Protobuf.WellKnownTypes;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Stored;
using Twin.Protocol;
using Twin.Storage;
using V1 = Twin.Api.V1;

namespace Twin.Gateway.Api;

/// <summary>Stored runs as the API shows them.</summary>
internal sealed class RunDescriber(IRunStore store, RunCatalog catalog, IRunProgress runs, RunHistory history)
{
    private const int DefaultPageSize = 100;
    private const int MaxPageSize = 1000;

    public static V1.Progress Describe(RunProgress progress) =>
        Messages.From<V1.Progress>(
            new
            {
                progress.RunId,
                Status = progress.Status.Name(),
                progress.HomeDaysBooked,
                progress.HomeDays,
                progress.Error,
            }
        );

    public async Task<V1.Run> GetAsync(string runId)
    {
        var stored = await catalog.StoredAsync(runId);
        var run = await DescribeAsync(stored);
        if (stored.Status == RunStatus.Finished)
        {
            run.Result = Messages.From<V1.RunResult>(await history.ResultAsync(runId));
        }

        return run;
    }

    /// <summary>Cancelling a half-made fork removes it.</summary>
    public async Task<V1.Run> AfterCancelAsync(V1.Run before) =>
        await store.FindAsync(before.RunId) is null
            ? new(before) { Status = RunStatus.Cancelled.Name() }
            : await GetAsync(before.RunId);

    public async Task<V1.RunList> ListAsync(int pageSize, string after)
    {
        if (pageSize is < 0 or > MaxPageSize)
        {
            throw new BadInputException(
                $"pageSize: {pageSize} is out of range. Give a number from 1 to {MaxPageSize}."
            );
        }

        var runs = (await store.ListAsync())
            .Where(run => !run.Scratch)
            .OrderByDescending(run => run.Created)
            .ThenBy(run => run.Id, StringComparer.Ordinal)
            .ToList();
        var first = runs.FindIndex(run => run.Id == after) + 1;
        if (first == 0 && after.Length > 0)
        {
            throw new BadInputException("pageToken: it is not from this list. Start again without one.");
        }

        var page = runs.Skip(first).Take(pageSize == 0 ? DefaultPageSize : pageSize).ToList();
        var list = new V1.RunList { NextPageToken = first + page.Count < runs.Count ? page[^1].Id : "" };
        foreach (var stored in page)
        {
            try
            {
                list.Runs.Add(await DescribeAsync(stored));
            }
            catch (Exception error)
                when (error is BadInputException or StoreFailedException or JsonException or InvalidDataException)
            {
                list.Runs.Add(
                    new V1.Run
                    {
                        RunId = stored.Id,
                        Status = RunStatus.Failed.Name(),
                        Created = stored.Created.ToTimestamp(),
                        Error = $"The run cannot be read: {error.Message}",
                    }
                );
            }
        }

        return list;
    }

    private async Task<V1.Run> DescribeAsync(StoredRun stored)
    {
        var definition = RunDefinition.Parse(stored.Definition);
        var scenario = definition.Phases[^1].Scenario;
        var progress = await runs.ProgressAsync(stored, definition);
        return Messages.From<V1.Run>(
            new
            {
                progress.RunId,
                scenario.Name,
                Status = progress.Status.Name(),
                Created = stored.Created.UtcDateTime,
                scenario.Strategy,
                definition.Cohorts.Homes,
                definition.ParentRunId,
                progress.HomeDaysBooked,
                progress.HomeDays,
                progress.Error,
            }
        );
    }
}
