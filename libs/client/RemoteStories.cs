using Twin.Ledger.Answers;
using Twin.Reports;

namespace Twin.Client;

/// <summary>Reads the dashboard's routes, and so needs a server of the same release.</summary>
internal sealed class RemoteStories(ServerConnection server) : IStories
{
    public Task<RunStory> ReadAsync(string runId) => server.GetAsync<RunStory>($"dashboard/runs/{runId}/story");

    public Task<FeederLoad> FeederAsync(string runId, int feeder, int? part)
    {
        var query = part is null ? "" : $"?part={part}";
        return server.GetAsync<FeederLoad>($"dashboard/runs/{runId}/feeders/{feeder}{query}");
    }
}
