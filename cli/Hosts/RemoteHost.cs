using System.Text.Json;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Client;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Protocol;
using Twin.Reports;
using Twin.Scenarios;
using Twin.Storage.Sqlite;
using V1 = Twin.Api.V1;

namespace Twin.Cli.Hosts;

/// <summary>A server that simulates and stores a command's runs.</summary>
internal sealed class RemoteHost : ITwinHost
{
    private readonly ServerConnection _server;
    private readonly Output _output;
    private bool _keepsResults;
    private int _accepted;

    private RemoteHost(ServerConnection server, Output output)
    {
        _server = server;
        _output = output;
        Runs = new RemoteRuns(server, Announce);
    }

    public IRuns Runs { get; }

    public IStories Stories => new RemoteStories(_server);

    public int Parallelism => _server.Limits.RunningRuns;

    public static async Task<ITwinHost> ConnectAsync(string url, Output output, CancellationToken cancellation) =>
        new RemoteHost(await OpenConnectionAsync(url, output, cancellation), output);

    public static async Task<ServerConnection> OpenConnectionAsync(
        string url,
        Output output,
        CancellationToken cancellation
    )
    {
        try
        {
            return await ServerConnection.OpenAsync(url, output.NoteAboveProgress, cancellation);
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"--server: {error.Message}");
        }
    }

    public static async Task<IEnumerable<StayPlan>> PlanAsync(
        string url,
        InputFile stays,
        Assignment[] overrides,
        Output output,
        CancellationToken cancellation
    )
    {
        using var server = await OpenConnectionAsync(url, output, cancellation);
        var request = server.Sized(
            new V1.PlanFileRequest
            {
                Stays = RemoteRuns.ToMessage(stays),
                Overrides = { overrides.Select(RemoteRuns.ToMessage) },
            }
        );
        var plans = new List<StayPlan>();
        await foreach (
            var (index, plan) in server.StreamAsync((twin, options) => twin.PlanFile(request, options), cancellation)
        )
        {
            if (index == plans.Count)
            {
                plans.Add(Messages.To<StayPlan>(plan));
            }
        }

        return plans;
    }

    /// <summary>A run's id, or a folder in which <c>--out</c> kept a server's result.</summary>
    public static string RunIdOf(string run) =>
        IdInResult(Path.Combine(run, OutFolder.ResultFile))
        ?? (
            RunIds.IsValid(run)
                ? run
                : throw new BadInputException(
                    $"{run} is not a run's id, which --server needs. 'twin runs --server URL' lists them; "
                        + "for a folder of your own, leave --server out."
                )
        );

    public void Reserve(string runId, string? folder) => _keepsResults |= folder is not null;

    public async Task<bool> HoldsAsync(string runId, string? folder)
    {
        if (folder is not null && RunFiles.HoldsRun(folder))
        {
            throw new BadInputException(
                $"--server: {folder} holds its own events, so no server made it. Leave --server out."
            );
        }

        try
        {
            await _server.GetAsync<JsonElement>($"v1/runs/{runId}");
            return true;
        }
        catch (BadInputException error) when (error.Kind == Refusal.NotFound)
        {
            return false;
        }
    }

    public string Open(string run) => RunIdOf(run);

    public void Release(string runId)
    {
        // The server keeps every run.
    }

    public ValueTask DisposeAsync()
    {
        _server.Dispose();
        return ValueTask.CompletedTask;
    }

    private static string? IdInResult(string path)
    {
        try
        {
            return
                File.Exists(path)
                && JsonElement.Parse(UserFiles.Read(path, "RUN").Content).TryGetProperty("runId", out var runId)
                ? runId.GetString()
                : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private void Announce(string runId)
    {
        _output.NoteAboveProgress($"Run {runId} is on the server.");
        if (Interlocked.Increment(ref _accepted) == 1)
        {
            _output.NoteAboveProgress(
                "It goes on if this command is interrupted: "
                    + $"'twin resume ID --server {_server.Url}' follows it, and 'twin cancel' stops it."
            );
            if (_keepsResults)
            {
                _output.NoteAboveProgress(
                    "--out keeps the results. The events stay on the server, so replay, export and fork need --server."
                );
            }
        }
    }
}
