using System.Text.Json;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Results;
using Twin.Ledger.Stored;
using Twin.Protocol;
using Twin.Reports;
using Twin.Storage;

namespace Twin.Gateway.Dashboard;

/// <summary>A run in a line, whatever its status.</summary>
internal sealed record RunCard(string RunId, DateTimeOffset Created, string Status, string Title, string? Error)
{
    /// <summary>The share of its days that are booked.</summary>
    public double Done { get; init; }

    public string Scope { get; init; } = "";

    public string Strategy { get; init; } = "";

    public string[] Synthetic { get; init; } = [];

    public string? ParentRunId { get; init; }

    public string? ForkedAt { get; init; }

    /// <summary>The mean home's cost and wear in words, once the run has finished.</summary>
    public string? Cost { get; init; }

    public string? Loss { get; init; }
}

/// <param name="Definition">Null for a run that cannot be read.</param>
internal sealed record DescribedRun(RunCard Card, RunDefinition? Definition)
{
    public Strategy? Strategy => Definition?.Phases[0].Scenario.Strategy;
}

internal sealed class RunCards(IRunStore store, RunCatalog catalog, IRunProgress runs)
{
    public async Task<RunCard> GetAsync(string runId) => (await ReadAsync(await catalog.StoredAsync(runId))).Card;

    /// <summary>Oldest first.</summary>
    public async Task<List<DescribedRun>> AllAsync()
    {
        var all = new List<DescribedRun>();
        foreach (var stored in (await store.ListAsync()).Where(run => !run.Scratch))
        {
            all.Add(await ReadAsync(stored));
        }

        return all;
    }

    private async Task<DescribedRun> ReadAsync(StoredRun stored)
    {
        try
        {
            var definition = RunDefinition.Parse(stored.Definition);
            var progress = await runs.ProgressAsync(stored, definition);
            var mean = stored is { Status: RunStatus.Finished, Outcome: { } result }
                ? StoredJson.Read<RunResult>(result).Mean
                : null;
            var card = new RunCard(
                stored.Id,
                stored.Created,
                progress.Status.Name(),
                Phrases.Title(definition),
                progress.Error
            )
            {
                Done = (double)progress.HomeDaysBooked / progress.HomeDays,
                Scope = Phrases.Scope(definition),
                Strategy = Phrases.StrategyOf(definition),
                Synthetic = Phrases.SyntheticRoles([definition]),
                ParentRunId = definition.ParentRunId,
                ForkedAt = definition.ParentRunId is null
                    ? null
                    : Phrases.TimeOf(definition, definition.Phases[^1].FromStep),
                Cost = mean is null ? null : Money.Of(definition).Say(mean.FinalCostEur),
                Loss = mean is null ? null : Phrases.Percent(mean.TotalLossPct),
            };
            return new(card, definition);
        }
        catch (Exception error)
            when (error is BadInputException or StoreFailedException or JsonException or InvalidDataException)
        {
            // One damaged run must not hide the others.
            return new(
                new(
                    stored.Id,
                    stored.Created,
                    RunStatus.Failed.Name(),
                    stored.Id,
                    $"The run cannot be read: {error.Message}"
                ),
                null
            );
        }
    }
}
