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

    public double? FinalCostEur { get; init; }

    public double? TotalLossPct { get; init; }
}

/// <summary>
/// The list of runs. Nothing stores that runs were made as a comparison: they are one if only their strategies differ.
/// </summary>
internal sealed class RunCards(IRunStore store, RunCatalog catalog, IRunProgress runs)
{
    public async Task<RunCard> GetAsync(string runId) => (await ReadAsync(await catalog.StoredAsync(runId))).Card;

    /// <summary>Newest first; a group is a comparison, or a run alone.</summary>
    public async Task<RunCard[][]> GroupsAsync()
    {
        var groups = new List<SortedList<Strategy, RunCard>>();
        var latest = new Dictionary<string, SortedList<Strategy, RunCard>>();
        foreach (var stored in (await store.ListAsync()).Where(run => !run.Scratch))
        {
            var (card, definition) = await ReadAsync(stored);
            var family = (definition is null ? null : ComparisonReport.FamilyOf(definition)) ?? card.RunId;
            var strategy = definition?.Phases[0].Scenario.Strategy ?? default;
            if (!latest.TryGetValue(family, out var group) || !group.TryAdd(strategy, card))
            {
                groups.Add(latest[family] = new() { [strategy] = card });
            }
        }

        return
        [
            .. groups
                .Select(group => group.Values.ToArray())
                .OrderByDescending(group => group.Max(card => card.Created)),
        ];
    }

    private async Task<(RunCard Card, RunDefinition? Definition)> ReadAsync(StoredRun stored)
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
                FinalCostEur = mean?.FinalCostEur,
                TotalLossPct = mean?.TotalLossPct,
            };
            return (card, definition);
        }
        catch (Exception error)
            when (error is BadInputException or StoreFailedException or JsonException or InvalidDataException)
        {
            // One damaged run must not hide the others.
            return (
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
