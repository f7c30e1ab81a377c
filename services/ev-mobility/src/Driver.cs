using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Mobility;

/// <summary>
/// One home's driver. Each choice has draws of its own, so changing one habit leaves the others' outcomes alone.
/// </summary>
internal readonly record struct Driver(long Seed, int Home, MobilitySettings Habits)
{
    /// <summary>The paper's share of pickups that do not come at the declared time.</summary>
    private const double MovedPickupShare = 0.8;

    public Draws Draws(int key, string purpose) => new(Seed, Home, key, purpose);

    public bool PlugsInAfter(PlannedTrip trip)
    {
        if (trip.StandsUnplugged && Draws(trip.Key, "boost").Uniform() >= Habits.PlugInBoost)
        {
            return false;
        }

        return Habits.PlugInRate >= 1 || Draws(trip.Key, "plug-in").Uniform() < Habits.PlugInRate;
    }

    /// <summary>When the trip really begins. Both it and the stay before it keep at least a step.</summary>
    public int ActualDeparture(PlannedTrip trip, int homeSince)
    {
        var staySteps = trip.Departure - homeSince;
        if (Habits.PickupUncertainty <= 0 || staySteps <= 0)
        {
            return trip.Departure;
        }

        var draws = Draws(trip.Key, "pickup");
        var share = draws.Uniform() < MovedPickupShare ? ((2 * draws.Uniform()) - 1) * Habits.PickupUncertainty : 0;
        return (int)Math.Clamp(trip.Departure + Math.Round(share * staySteps), homeSince + 1, trip.Arrival - 1);
    }
}

/// <summary>A trip as declared, away for the steps <c>[Departure, Arrival)</c>.</summary>
/// <param name="Key">Names the trip in random draws: the same from whichever day, period or fleet it is seen.</param>
internal readonly record struct PlannedTrip(int Key, int Departure, int Arrival, double Km)
{
    /// <summary>Whether the driver, left to their own habits, does not plug in after it.</summary>
    public bool StandsUnplugged { get; init; }
}
