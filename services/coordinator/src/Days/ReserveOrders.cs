using Twin.Contracts;
using Twin.Definitions;
using Twin.Tariffs;

namespace Twin.Coordinator.Days;

/// <summary>The reserve prices of a day as its plans see them. They become known when the spot prices do.</summary>
internal static class ReserveOrders
{
    /// <summary>Empty in a run without reserves.</summary>
    /// <param name="steps">From the day's start to its last plan's end.</param>
    public static KnownReservePrices[] For(Run run, Scenario scenario, DayFrame frame, int steps)
    {
        if (run.Inputs.ReservePrices is not { } prices)
        {
            return [];
        }

        var publication = new Publication(scenario.Tariff, run.Timeline);
        var share = scenario.Reserves.PlannedShare;
        var known = new List<KnownReservePrices>();
        foreach (var published in publication.During(frame, steps))
        {
            var planned = new ReservePrice[steps];
            for (var i = 0; i < steps; i++)
            {
                planned[i] = new(
                    share * publication.AsKnown(prices.Up, frame.FirstStep + i, published),
                    share * publication.AsKnown(prices.Down, frame.FirstStep + i, published)
                );
            }

            known.Add(new(published.FromStep, planned));
        }

        return [.. known];
    }
}
