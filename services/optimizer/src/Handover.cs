using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>
/// Where a dispatched day goes next: to the twin, and by way of the network only in a run that has one.
/// </summary>
internal static class Handover
{
    public static ICohortMessage Of(DayForecast day, DayDispatched dispatched)
    {
        var accounted = Outage.Accounted(dispatched);
        return day.Dispatch.Feeder.Network is { } network ? new DayToSolve(accounted, network) : accounted;
    }
}
