using Twin.Contracts;
using Twin.Definitions;

namespace Twin.Coordinator.Days;

/// <summary>Tells the optimizer and the network service a cohort's network for a day.</summary>
internal static class NetworkOrders
{
    /// <summary>Null in a run without one.</summary>
    public static NetworkOrder? For(Run run, int phase, DayFrame day, double[][] heat)
    {
        if (run.Inputs.Network is not { } model)
        {
            return null;
        }

        var earlier = new List<NetworkStretch>();
        for (var before = run.PhaseAt(day.FirstStep); before < phase; before++)
        {
            earlier.Add(new(run.EndOf(before) - day.FirstStep, run.Phases[before].Scenario.Network));
        }

        return new(model, run.Phases[phase].Scenario.Network) { Earlier = [.. earlier], Heat = heat };
    }
}
