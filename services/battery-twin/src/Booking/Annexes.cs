using Twin.Contracts;
using Twin.Kernel;

namespace Twin.BatteryTwin;

/// <summary>Seals what was said of each feeder's day into the event of its first home.</summary>
internal static class Annexes
{
    /// <param name="warnings">Of the whole cohort's day.</param>
    public static void AddTo(HomeDay[] days, DayDispatched dispatched, string[] warnings)
    {
        var booking = dispatched.Booking;
        var feeders = Pinning.Join(booking.Pinned, dispatched.Feeders, dispatched.Day.Frame.Steps);
        for (var feeder = 0; feeder < feeders.Length; feeder++)
        {
            var first = feeder * booking.FeederHomes;
            var series = SeriesSchema<FeederFlexibility>.Split(feeders[feeder]);
            if (booking.WarmUpReserve.Length > 0)
            {
                var warmUp = booking.WarmUpReserve[feeder].Named(ReserveSeries.OfWarmUp);
                series = [.. series.Concat(warmUp).OrderBy(named => named.Name, StringComparer.Ordinal)];
            }

            string[] news = feeder == 0 ? [.. warnings.Except(booking.Warned)] : [];
            days[first] = days[first] with
            {
                Annex = new(series, news, Chain.OfAnnex(days[first].Chain, series, news)),
            };
        }
    }
}
