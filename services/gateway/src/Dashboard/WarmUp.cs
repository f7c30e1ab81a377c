using System.Text.Json;
using Microsoft.Extensions.Hosting;
using Twin.Reports;
using Twin.Storage;

namespace Twin.Gateway.Dashboard;

/// <summary>
/// Makes one run's page before the server says it is ready, and drops it. A process's first page costs many times any
/// later one, in compiling and reflection.
/// </summary>
internal sealed class WarmUp(IRunStore store, RunCards cards, Reporter reporter) : IHostedLifecycleService
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    private Task _page = Task.CompletedTask;

    public Task StartingAsync(CancellationToken cancellationToken) =>
        Task.FromResult(_page = Task.Run(MakePageAsync, cancellationToken));

    // A run that cannot be read is reported to whoever opens it, and must not stop the server.
    public async Task StartedAsync(CancellationToken cancellationToken) =>
        await _page.WaitAsync(LongestWait, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private async Task MakePageAsync()
    {
        if (
            (await store.ListAsync()).LastOrDefault(run => run is { Status: RunStatus.Finished, Scratch: false }) is
            { } newest
        )
        {
            await JsonSerializer.SerializeAsync(
                Stream.Null,
                await cards.GetAsync(newest.Id),
                JsonSerializerOptions.Web
            );
            await JsonSerializer.SerializeAsync(
                Stream.Null,
                await reporter.OfRunsAsync([newest.Id]),
                JsonSerializerOptions.Web
            );
        }
    }
}
