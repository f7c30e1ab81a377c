using Twin.Contracts;
using Twin.Definitions;
using Twin.Ledger.Accounts;
using Twin.Tariffs;

namespace Twin.Coordinator.Days;

/// <summary>
/// The tariffs of a cohort's day as its plans see them. Homes share an order where they are on one tariff and have
/// used up the same volume caps.
/// </summary>
internal sealed record TariffOrders(TariffOrder[] Tariffs, HomeTariff[] Homes)
{
    /// <param name="steps">From the day's start to its last plan's end.</param>
    public static TariffOrders For(Run run, int phase, CohortBooks books, DayFrame frame, int steps)
    {
        var firstHome = run.Cohorts.FirstHomeOf(books.Cohort);
        var standings = new List<Standing>();
        var homes = new HomeTariff[books.Homes.Length];
        for (var i = 0; i < homes.Length; i++)
        {
            var tariff = run.Tariffs.In(phase, run.Tariffs.NumberOf(firstHome + i));
            var month = books.Homes[i].Month;
            var place = standings.FindIndex(other =>
                other.Tariff == tariff && tariff.HasSameCapsLeft(other.MonthKwh, month.Kwh)
            );
            if (place < 0)
            {
                place = standings.Count;
                standings.Add(new(tariff, month.Kwh));
            }

            homes[i] = new(place, [.. Enumerable.Range(0, tariff.Peaks.Length).Select(month.PeaksOf)]);
        }

        var orders = standings.Select(standing => new TariffOrder(
            standing.Tariff.KnownOn(frame, steps, standing.MonthKwh),
            Array.ConvertAll(standing.Tariff.Peaks, calendar => calendar.OrderFor(frame.FirstStep, steps))
        ));
        return new([.. orders], homes);
    }

    private sealed record Standing(Tariff Tariff, Metered MonthKwh);
}
