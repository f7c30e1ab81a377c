using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// What homes do while their feeder has no power. No plan sees an outage coming, or knows when it ends.
/// </summary>
internal static class Outage
{
    /// <summary>An island serves its house as far as it can. Any other home goes dark, its roof too.</summary>
    public static StepMove Move(HomeTerms terms, bool pluggedIn, double soe, double loadKwh, double pvKwh)
    {
        if (!pluggedIn || !Island.CanForm(terms.Setup.Ev))
        {
            return new(0, pvKwh);
        }

        var vehicleKwh = new Island(terms.Setup.Ev, terms.CapacityKwh, terms.StepHours).VehicleKwh(soe, loadKwh, pvKwh);
        return new(vehicleKwh, Math.Max(pvKwh - loadKwh - Math.Max(vehicleKwh, 0), 0));
    }

    /// <summary>The day with each feeder's account of its outage, if it has one.</summary>
    public static DayDispatched Accounted(DayDispatched day) =>
        day.Booking.Outage is null
            ? day
            : day with
            {
                Feeders = [.. day.Feeders.Select((series, feeder) => Accounted(day, feeder, series))],
            };

    private static FeederFlexibility Accounted(DayDispatched day, int feeder, FeederFlexibility series)
    {
        var frame = day.Day.Frame;
        var unservedKwh = new double[frame.Steps];
        var islandKwh = new double[frame.Steps];
        var firstHome = feeder * day.Booking.FeederHomes;
        var homes = day.Homes.Zip(day.Meters).Skip(firstHome).Take(day.Booking.FeederHomes);
        foreach (var (dispatch, meter) in homes)
        {
            foreach (var step in Enumerable.Range(0, frame.Steps).Where(day.Booking.IsOutage))
            {
                var lackKwh = Island.UnservedKwh(
                    meter.LoadKwh[step],
                    meter.PvKwh[step],
                    dispatch.VehicleKwh[step],
                    dispatch.PvCurtailedKwh[step]
                );
                unservedKwh[step] += lackKwh;
                islandKwh[step] += meter.LoadKwh[step] - lackKwh;
            }
        }

        return series with
        {
            UnservedKwh = unservedKwh,
            IslandKwh = islandKwh,

            // The comparison with the baseline is of cars and roofs, and takes the houses' draw to be the same.
            ReliefKw = [.. series.ReliefKw.Select((kw, step) => kw + (unservedKwh[step] / frame.StepHours))],
        };
    }
}
