using Twin.Kernel;

namespace Twin.Household;

/// <summary>What sets one generated home apart from its neighbours, for good.</summary>
/// <param name="Activity">How much its people use lights and appliances; 1 in the median home.</param>
/// <param name="StandbyW">Fridge, ventilation and all else that is always on.</param>
/// <param name="HeatingWPerK">Electric power for each kelvin below the heating limit; 0 with district heating.</param>
/// <param name="LateHours">How much later than the median home it lives.</param>
/// <param name="HomeByDayShare">The share of working days on which someone is at home.</param>
internal readonly record struct Dwelling(
    double Activity,
    double StandbyW,
    double HeatingWPerK,
    double LateHours,
    double HomeByDayShare
)
{
    /// <summary>
    /// By rank in size: flats and houses on district heating, then heat pumps, then direct electric heating.
    /// </summary>
    private static readonly (double Rank, double Activity, double HeatingWPerK)[] Sizes =
    [
        (0, 0.3, 0),
        (0.35, 0.85, 0),
        (0.5, 1.15, 24),
        (0.8, 1.8, 70),
        (1, 2.7, 170),
    ];

    public bool HeatsWater => HeatingWPerK > 0;

    /// <summary>Home 0, which a run of one home shows, has the median of every trait, whatever the seed.</summary>
    public static Dwelling Of(long seed, int home)
    {
        var draws = new Draws(seed, home, 0, "dwelling");
        var size = Rank();
        var upper = 1;
        while (Sizes[upper].Rank < size)
        {
            upper++;
        }

        var small = Sizes[upper - 1];
        var large = Sizes[upper];
        var between = (size - small.Rank) / (large.Rank - small.Rank);
        var activity = double.Lerp(small.Activity, large.Activity, between);
        return new(
            Activity: activity * double.Lerp(0.7, 1.3, Rank()),
            StandbyW: activity * double.Lerp(110, 290, Rank()),
            HeatingWPerK: double.Lerp(small.HeatingWPerK, large.HeatingWPerK, between) * double.Lerp(0.8, 1.2, Rank()),
            LateHours: double.Lerp(-1.25, 1.25, Rank()),
            HomeByDayShare: double.Lerp(0.05, 0.85, Rank())
        );

        double Rank() => home == 0 ? 0.5 : draws.Uniform();
    }
}
