using Twin.Coordinator.Definitions;
using Twin.Coordinator.History;
using Twin.Coordinator.Results;
using Twin.Hosting;
using Twin.Kernel;
using Twin.Scenarios;
using Twin.Series;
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
    RunLimits limits,
    Workers workers,
    TimeProvider clock) : IRuns
{
    public async Task SubmitAsync(string runId, RunRequest request)
    {
        if (await store.FindAsync(runId) is not null)
        {
            return;
        }

        var scenario = request.ToScenario();
        if (scenario.Homes > limits.Homes)
        {
            throw new BadInputException($"homes: this server takes at most {limits.Homes} homes in a run, and {scenario.Homes} were asked for. Split the fleet.", Refusal.OverLimit);
        }

        if (scenario.Forecast.ModelFile is not null && request.Files.ForecastModel is null)
        {
            throw new BadInputException("forecast.modelFile: a submitted run cannot name a file on the server. Send the model with the run.");
        }

        await RequireRoomAsync();
        var inputs = InputResolver.Resolve(scenario, request.Files);
        var modelSha256 = await models.CheckAsync(scenario.Forecast.Method, request.Files.ForecastModel);
        var run = RunDefiner.Define(runId, scenario, inputs, request.Files.ForecastModel, modelSha256, workers.Count);
        await catalog.CreateAsync(run, RunStatus.Queued, scratch: false, clock.GetUtcNow());
        await lifecycle.StartAsync(runId);
    }

    public async Task ForkAsync(string runId, string parentId, string at, IReadOnlyList<Assignment> changes)
    {
        if (await store.FindAsync(runId) is null)
        {
            await RequireRoomAsync();
            await forker.ForkAsync(runId, parentId, at, changes);
            await lifecycle.StartAsync(runId);
        }
    }

    public Task ResumeAsync(string runId) => lifecycle.ResumeAsync(runId);

    public Task CancelAsync(string runId) => lifecycle.CancelAsync(runId);

    public IAsyncEnumerable<RunProgress> WatchAsync(string runId, CancellationToken cancellation) => lifecycle.WatchAsync(runId, cancellation);

    public Task<RunResult> ResultAsync(string runId) => history.ResultAsync(runId);

    public Task<IReadOnlyList<HomeFigures>> HomesAsync(string runId) => history.HomesAsync(runId);

    public Task<StepRow> ReplayAsync(string runId, int home, string at) => history.ReplayAsync(runId, home, at);

    public IAsyncEnumerable<StepRow[]> ExportAsync(string runId, int? home, CancellationToken cancellation) => history.ExportAsync(runId, home, cancellation);

    public IAsyncEnumerable<FeederRow[]> ExportFeedersAsync(string runId, CancellationToken cancellation) => history.ExportFeedersAsync(runId, cancellation);

    public async Task<Verdict> VerifyAsync(string runId, CancellationToken cancellation)
    {
        await RequireRoomAsync();
        return await verifier.VerifyAsync(runId, cancellation);
    }

    private async Task RequireRoomAsync()
    {
        if (limits.Queued is { } most && (await store.ListAsync(unfinishedOnly: true)).Count(run => run.Status != RunStatus.Running) >= most)
        {
            throw new BadInputException($"The server's queue is full, with {most} runs waiting. Wait for some to finish, or cancel some.", Refusal.OverLimit);
        }
    }
}
