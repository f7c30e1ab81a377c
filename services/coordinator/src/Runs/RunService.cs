using Twin.Contracts;
using Twin.Coordinator.Admission;
using Twin.Definitions;
using Twin.Hosting;
using Twin.Inputs;
using Twin.Kernel;
using Twin.Ledger.Audit;
using Twin.Ledger.History;
using Twin.Ledger.Results;
using Twin.Ledger.Stored;
using Twin.Protocol;
using Twin.Scenarios;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>The runs of this process's coordinator.</summary>
internal sealed class RunService(
    IRunStore store,
    RunCatalog catalog,
    RunLifecycle lifecycle,
    RunWatcher watcher,
    RunTurns turns,
    RunRemover remover,
    RunForker forker,
    RunHistory history,
    RunVerifier verifier,
    RunRebuilder rebuilder,
    ModelChecker models,
    RunAdmission admission,
    Workers workers,
    TimeProvider clock
) : IRuns
{
    public async Task SubmitAsync(string runId, RunRequest request)
    {
        var network = new NetworkAdmission(request);
        var scenario = network.Scenario;
        admission.RequireSize(scenario.Homes, steps: null);
        if (scenario.Forecast.ModelFile is not null && request.Files.ForecastModel is null)
        {
            throw new BadInputException(
                "forecast.modelFile: a submitted run cannot name a file on the server. Send the model with the run."
            );
        }

        await using var turn = await turns.TakeAsync(runId);
        if (await ExistsWholeAsync(runId))
        {
            RequireSame(await catalog.GetAsync(runId), await DefineAsync(runId, network, request));
            return;
        }

        await admission.EnterAsync(runId, async () =>
        {
            var run = await DefineAsync(runId, network, request);
            await catalog.CreateAsync(run, RunStatus.Queued, scratch: false, clock.GetUtcNow());
        });
        await lifecycle.StartAsync(runId);
    }

    public async Task ForkAsync(string runId, string parentId, string at, IReadOnlyList<Assignment> changes)
    {
        await using var turn = await turns.TakeAsync(runId);
        if (await ExistsWholeAsync(runId))
        {
            var parent = await catalog.GetAsync(parentId);
            var phases = ForkRules.PhasesOf(parent, RunHistory.StepAt(parent, at), changes);
            RequireSame(await catalog.GetAsync(runId), ForkRules.Fork(runId, parent, phases));
            return;
        }

        await admission.EnterAsync(runId, () => forker.ForkAsync(runId, parentId, at, changes));
        await lifecycle.StartAsync(runId);
    }

    public async Task ResumeAsync(string runId)
    {
        if ((await catalog.StateAsync(runId)).Status is RunStatus.Failed or RunStatus.Cancelled)
        {
            await admission.RequireRoomAsync();
        }

        await lifecycle.ResumeAsync(runId);
    }

    public async Task CancelAsync(string runId)
    {
        await using var turn = await turns.TakeAsync(runId);
        await catalog.StateAsync(runId);
        if (await ExistsWholeAsync(runId))
        {
            await lifecycle.CancelAsync(runId);
        }
    }

    public async Task DeleteAsync(string runId)
    {
        await using var turn = await turns.TakeAsync(runId);
        var state = await store.FindStateAsync(runId) ?? throw StoreErrors.NoSuchRun(runId);
        await remover.RemoveAsync(state.Key);
    }

    public IAsyncEnumerable<RunProgress> WatchAsync(string runId, CancellationToken cancellation) =>
        watcher.WatchAsync(runId, cancellation);

    public Task<RunResult> ResultAsync(string runId) => history.ResultAsync(runId);

    public Task<IReadOnlyList<HomeFigures>> HomesAsync(string runId) => history.HomesAsync(runId);

    public Task<StepRow> ReplayAsync(string runId, int home, string at) => history.ReplayAsync(runId, home, at);

    public IAsyncEnumerable<StepRow[]> ExportAsync(string runId, int? home, CancellationToken cancellation) =>
        history.ExportAsync(runId, home, cancellation);

    public IAsyncEnumerable<FeederRow[]> ExportFeedersAsync(string runId, CancellationToken cancellation) =>
        history.ExportFeedersAsync(runId, cancellation);

    public async Task<Verdict> VerifyAsync(string runId, CancellationToken cancellation)
    {
        await admission.RequireRoomAsync();
        return await verifier.VerifyAsync(runId, cancellation);
    }

    public async Task RebuildAsync(string runId, CancellationToken cancellation)
    {
        await using var turn = await turns.TakeAsync(runId);
        await rebuilder.RebuildAsync(runId, cancellation);
    }

    // Answering with the run that has the id would pass its figures off as those that were asked for.
    private static void RequireSame(Run stored, Run asked)
    {
        static string Settings(Run run) =>
            StoredJson.Write(
                new
                {
                    run.Definition.ParentRunId,
                    Phases = run.Phases.Select(phase => new { phase.FromStep, phase.Scenario }),
                }
            );

        if (
            Settings(stored) != Settings(asked)
            || !stored.Inputs.Encode().AsSpan().SequenceEqual(asked.Inputs.Encode())
        )
        {
            throw new BadInputException(
                $"runId: '{stored.Id}' is taken by a run with other settings or inputs. Choose another id."
            );
        }
    }

    private async Task<Run> DefineAsync(string runId, NetworkAdmission network, RunRequest request)
    {
        var scenario = network.Scenario;
        var files = request.Files;
        var inputs = network.AddTo(InputResolver.Resolve(scenario, files));
        admission.RequireSize(scenario.Homes, inputs.Timeline.Steps);
        var modelSha256 = await models.CheckAsync(scenario.Forecast.Method, files.ForecastModel);
        var run = RunDefiner.Define(runId, scenario, inputs, files.ForecastModel, modelSha256, workers.Count);
        return run.WithWarnings(Assumptions.Of(run, [.. request.Settings, .. request.ForEveryHome]));
    }

    /// <summary>
    /// For one who has the run's turn. A run that is half made or half deleted is then nobody's, and is removed.
    /// </summary>
    private async Task<bool> ExistsWholeAsync(string runId)
    {
        var state = await store.FindStateAsync(runId);
        if (state is not { Status: RunStatus.Preparing or RunStatus.Deleting })
        {
            return state is not null;
        }

        await remover.RemoveAsync(state.Key);
        return false;
    }
}
