using Microsoft.Extensions.Logging;
using Twin.Hosting;
using Twin.Ledger.Views;
using Twin.Storage;

namespace Twin.Coordinator.Runs;

/// <summary>Once after a server's start, brings the runs that the SQL views lack into them.</summary>
internal sealed class ViewFiller(IRunStore store, RunViews views, TimeProvider clock, ILogger<ViewFiller> log)
    : PeriodicCheck(TimeSpan.FromSeconds(10), clock, log)
{
    private bool _done;

    public override async Task CheckAsync(CancellationToken cancellation)
    {
        if (_done)
        {
            return;
        }

        var storeWasAway = false;
        foreach (var run in await store.ListAsync())
        {
            // A damaged run is logged, and holds up no other.
            await TryAsync(async () =>
            {
                try
                {
                    await views.CompleteAsync(run.State, cancellation);
                }
                catch (Exception error) when (Failures.IsTransient(error))
                {
                    storeWasAway = true;
                }
            });
        }

        _done = !storeWasAway;
    }
}
