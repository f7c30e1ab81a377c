using System.Text.Json;
using Microsoft.Extensions.Hosting;
using Twin.Coordinator.Reports;
using Twin.Storage;

namespace Twin.Coordinator.Dashboard;

/// <summary>Makes one run's page while the server starts, and drops it. A process's first page costs many times any later one, in compiling and reflection.</summary>
internal sealed class WarmUp(IRunStore store, RunCards cards, StoryReader stories) : BackgroundService
{
    // A run that cannot be read is reported to whoever opens it, and must not stop the server.
    protected override async Task ExecuteAsync(CancellationToken stoppingToken) =>
        await MakePageAsync().WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private async Task MakePageAsync()
    {
        if ((await store.ListAsync()).LastOrDefault(run => run is { Status: RunStatus.Finished, Scratch: false }) is { } newest)
        {
            await JsonSerializer.SerializeAsync(Stream.Null, await cards.GetAsync(newest.Id), JsonSerializerOptions.Web);
            await JsonSerializer.SerializeAsync(Stream.Null, RunReport.Of(await stories.ReadAsync(newest.Id)), JsonSerializerOptions.Web);
        }
    }
}
