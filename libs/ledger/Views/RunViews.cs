using Twin.Definitions;
using Twin.Ledger.Stored;
using Twin.Storage;

namespace Twin.Ledger.Views;

/// <summary>Fills the SQL views from the events, where days were booked without them or have been dropped.</summary>
/// <param name="views">Null for a store that has none.</param>
internal sealed class RunViews(RunCatalog catalog, IRunViews? views = null)
{
    private const int DaysPerBatch = 64;

    /// <summary>One query, where nothing is missing.</summary>
    public async Task CompleteAsync(RunState state, CancellationToken cancellation = default)
    {
        if (views is null || state.Scratch)
        {
            return;
        }

        // The marks are read first: a cohort that advances meanwhile then has days to spare, and lacks none.
        var definition = RunDefinition.Parse((await catalog.StoredAsync(state.Id)).Definition);
        var marks = await catalog.MarksAsync(state.Id, definition.Cohorts);
        var held = await views.CountDaysAsync(state.Id);
        foreach (var mark in marks.Where(mark => held.GetValueOrDefault(mark.Cohort) < mark.DaysBooked))
        {
            var run = await catalog.GetAsync(state.Key);
            var days = catalog.EventsOf(run, mark.Cohort).FoldAsync(mark.DaysBooked, cancellation);
            await foreach (var batch in days.Select(day => ViewDays.Of(day.Advance)!).Chunk(DaysPerBatch))
            {
                await views.WriteAsync(state.Key, batch);
            }
        }
    }

    public async Task RebuildAsync(RunState state, CancellationToken cancellation)
    {
        if (views is not null)
        {
            await views.ClearAsync(state.Id);
            await CompleteAsync(state, cancellation);
        }
    }
}
