using Twin.Contracts;

namespace Twin.Network;

/// <summary>
/// The network's work on a cohort's day: a power flow for each feeder and step, added to the dispatch.
/// </summary>
internal static class DaySolver
{
    public static DayDispatched Solve(DayToSolve message)
    {
        var day = message.Dispatched;
        var homes = new List<HomeDispatch>(day.Homes.Length);
        var feeders = new FeederFlexibility[day.Feeders.Length];
        for (var feeder = 0; feeder < feeders.Length; feeder++)
        {
            var flows = new FeederFlows(day, message.Network, feeder);
            flows.SolveDay();
            homes.AddRange(flows.Homes());
            feeders[feeder] = flows.Series;
        }

        return day with
        {
            Homes = [.. homes],
            Feeders = feeders,
        };
    }
}
