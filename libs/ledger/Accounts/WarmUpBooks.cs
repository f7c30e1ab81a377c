using Twin.Contracts;
using Twin.Definitions;

namespace Twin.Ledger.Accounts;

/// <summary>
/// A cohort's way through the warm-up. Its days go round the ring as drafts and are folded into books of their own,
/// which hand their batteries to the first counted day and are then dropped.
/// </summary>
internal static class WarmUpBooks
{
    extension(CohortBooks books)
    {
        public bool IsWarmingUp(Run run) =>
            books.DaysBooked == 0 && (books.WarmUp?.DaysBooked ?? 0) < run.Simulated.WarmUpDays;

        /// <summary>Where the cohort stands on the days of <see cref="SimulatedRun.Run"/>.</summary>
        public CohortBooks AsSimulated(Run run)
        {
            if (books.IsWarmingUp(run))
            {
                return (books.WarmUp ?? CohortBooks.New(run, books.Cohort)) with { Turn = books.Turn };
            }

            // The first counted day finds the feeders as the warm-up left them, but no bill, seal or warning of it.
            return (books.WarmUp ?? books) with
            {
                Turn = books.Turn,
                DaysBooked = run.Simulated.WarmUpDays + books.DaysBooked,
                Homes = books.Homes,
                Warnings = books.Warnings,
                Pinned = books.Pinned,
            };
        }

        public CohortBooks WithWarmUpDay(Run run, byte[][] events, FeederFlexibility[] flexibility)
        {
            var (warmUp, feeders) = books.AsSimulated(run).Book(run.Simulated.Run, events, flexibility);
            var held = feeders.Select(feeder => feeder.ReserveKw).OfType<ReserveSeries>();
            var soFar = held.Select((day, feeder) => books.WarmUpReserve.ElementAtOrDefault(feeder)?.Then(day) ?? day);
            return books with { Turn = books.Turn + 1, WarmUp = warmUp, WarmUpReserve = [.. soFar] };
        }
    }
}
