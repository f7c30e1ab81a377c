using System.Runtime.CompilerServices;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Ledger.Accounts;
using Twin.Ledger.History;
using Twin.Storage;

namespace Twin.Ledger.Stored;

/// <summary>A cohort's stored events of one day, each checked against its seal.</summary>
internal sealed record OpenedDay(byte[][] Encoded, HomeDay[] Events, FeederNotes Notes);

/// <summary>Reads a cohort's events day by day, and folds them into its books just as the run did.</summary>
internal sealed class CohortEvents(IRunStore store, IEventStore events, Run run, int cohort)
{
    private UnsealedNotes? _unsealed;

    /// <summary>The day that these books take next.</summary>
    /// <exception cref="AlteredEventException">
    /// An event is missing, damaged, or not the one that was sealed.
    /// </exception>
    public async Task<OpenedDay> OpenNextAsync(CohortBooks books)
    {
        var day = books.DaysBooked;
        var firstHome = run.Cohorts.FirstHomeOf(cohort);
        var stored = await events.ReadDayAsync(run.Id, day, firstHome, books.Homes.Length);
        var pricesHashes = run.Tariffs.PricesHashes(day, firstHome, stored.Length);
        var opened = new HomeDay[stored.Length];
        for (var i = 0; i < opened.Length; i++)
        {
            opened[i] = SealedDay.Open(run, firstHome + i, day, stored[i], books.Homes[i].Chain, pricesHashes[i]);
        }

        var notes = FeederNotes.SealedIn(opened, run.Scenario.Feeder.Homes) ?? await UnsealedAsync(day);
        return new([.. stored.OfType<byte[]>()], opened, notes);
    }

    /// <summary>The first <paramref name="days"/> days, from empty books.</summary>
    public async IAsyncEnumerable<(Advance Advance, HomeDay[] Events)> FoldAsync(
        int days,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        var books = CohortBooks.New(run, cohort);
        while (books.DaysBooked < days)
        {
            cancellation.ThrowIfCancellationRequested();
            var day = await OpenNextAsync(books);
            var (after, feeders) = books.Book(run, day.Events, day.Notes);
            yield return (new(run, books, after, feeders), day.Events);
            books = after;
        }
    }

    private async Task<FeederNotes> UnsealedAsync(int day)
    {
        var firstHome = run.Cohorts.FirstHomeOf(cohort);
        if (run.Definition.Format > 1)
        {
            throw new AlteredEventException(Difference.At(run, firstHome, day, "a feeder's annex is missing"));
        }

        try
        {
            if (_unsealed is null && await store.FindCohortAsync(run.Id, cohort) is { } books)
            {
                var warnings = StoredBooks.Decode(books).Warnings;
                _unsealed = new(await store.ReadFeederDaysAsync(run.Id, cohort), warnings);
            }

            if (_unsealed is not null && day < _unsealed.FeederDays.Count)
            {
                var feeders = FeederSeries.Decode(_unsealed.FeederDays[day]);
                return new(Array.ConvertAll(feeders, feeder => feeder.Flexibility), _unsealed.Warnings);
            }
        }
        catch (InvalidDataException)
        {
            // Told below, with its place.
        }

        const string Lost = "the feeder's day or the books are lost, and events of format 1 do not hold all of them";
        throw new AlteredEventException(Difference.At(run, firstHome, day, Lost));
    }

    /// <summary>
    /// Events of format 1 have no annex. What it would hold is only in the feeders' days and the books.
    /// </summary>
    private sealed record UnsealedNotes(IReadOnlyList<byte[]> FeederDays, string[] Warnings);
}
