using Twin.Contracts;
using Twin.Coordinator.Admission;
using Twin.Definitions;
using Twin.Hosting;
using Twin.Inputs;
using Twin.Kernel;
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
    RunForker forker,
    RunHistory history,
    RunVerifier verifier,
    ModelChecker models,
    RunAdmission admission,
    Workers workers,
    TimeProvider clock
) : IRuns
{
    public Task SubmitAsync(string runId, RunRequest request) => admission.InTurnAsync(runId, async () =>
        {
            var scenario = request.ToScenario();
            admission.RequireSize(scenario.Homes, steps: null);
            if (scenario.Forecast.ModelFile is not null && request.Files.ForecastModel is null)
            {
                throw new BadInputException(
                    "forecast.modelFile: a submitted run cannot name a file on the server. Send the model with the run."
                );
            }

            if (await store.FindAsync(runId) is not null)
            {
                RequireSame(await catalog.GetAsync(runId), await DefineAsync(runId, scenario, request.Files));
                return;
            }

            await admission.EnterAsync(runId, async () =>
                await catalog.CreateAsync(
                    await DefineAsync(runId, scenario, request.Files),
                    RunStatus.Queued,
                    scratch: false,
                    clock.GetUtcNow()
                )
            );
            await lifecycle.StartAsync(runId);
        });

    public Task ForkAsync(string runId, string parentId, string at, IReadOnlyList<Assignment> changes) =>
        admission.InTurnAsync(runId, async () =>
        {
            if (await FindWholeAsync(runId) is not null)
            {
                var parent = await catalog.GetAsync(parentId);
                RequireSame(
                    await catalog.GetAsync(runId),
                    ForkRules.Fork(runId, parent, ForkRules.PhasesOf(parent, RunHistory.StepAt(parent, at), changes))
                );
                return;
            }

            await admission.EnterAsync(runId, () => forker.ForkAsync(runId, parentId, at, changes));
            await lifecycle.StartAsync(runId);
        });

    public async Task ResumeAsync(string runId)
    {
        if ((await catalog.StoredAsync(runId)).Status is RunStatus.Failed or RunStatus.Cancelled)
        {
            await admission.RequireRoomAsync();
        }

        await lifecycle.ResumeAsync(runId);
    }

    public Task CancelAsync(string runId) => admission.InTurnAsync(runId, async () =>
        {
            await catalog.StoredAsync(runId);
            if (await FindWholeAsync(runId) is not null)
            {
                await lifecycle.CancelAsync(runId);
            }
        });

    public IAsyncEnumerable<RunProgress> WatchAsync(string runId, CancellationToken cancellation) =>
        lifecycle.WatchAsync(runId, cancellation);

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

    private async Task<Run> DefineAsync(string runId, Scenario scenario, InputFiles files)
    {
        var inputs = InputResolver.Resolve(scenario, files);
        admission.RequireSize(scenario.Homes, inputs.Timeline.Steps);
        var modelSha256 = await models.CheckAsync(scenario.Forecast.Method, files.ForecastModel);
        return RunDefiner.Define(runId, scenario, inputs, files.ForecastModel, modelSha256, workers.Count);
    }

    /// <summary>In a run's turn nobody is preparing it, so a fork that is still being prepared was cut short, and is removed.</summary>
    private async Task<StoredRun?> FindWholeAsync(string runId)
    {
        var stored = await store.FindAsync(runId);
        if (stored?.Status != RunStatus.Preparing)
        {
            return stored;
        }

        await catalog.DeleteAsync(runId);
        return null;
    }
}
