using Twin.Kernel;

namespace Twin.Mobility.Sessions;

/// <summary>What sets one driver apart from the median one.</summary>
/// <param name="DepartureRank">The share of all departures that come before this driver's usual one.</param>
/// <param name="ArrivalRank">The same for arrivals.</param>
internal readonly record struct Traits(double KmFactor, double OddsFactor, double DepartureRank, double ArrivalRank)
{
    public static Traits Of(SessionModel model, long seed, int home, double capacityKwh)
    {
        var offsets = new Draws(seed, 0, 0, "driver traits");

        // Irrational strides fill 0..1 evenly, so that one street already holds every kind of driver.
        double Rank(double stride)
        {
            var offset = offsets.Uniform();
            return home == 0 ? 0.5 : (offset + (home * stride)) % 1;
        }

        var distance = StandardScore(Rank(Math.Sqrt(3)));
        var ownLiking = StandardScore(Rank(Math.Sqrt(7)));
        var liking = (model.Coupling * distance) + (Math.Sqrt(1 - (model.Coupling * model.Coupling)) * ownLiking);
        var size = capacityKwh / SessionModel.ReferenceKwh;
        return new(
            KmFactor: Math.Pow(size, model.KmExponent) * Math.Exp(model.KmSpread * distance),
            OddsFactor: Math.Pow(size, model.OddsExponent) * Math.Exp(model.OddsSpread * liking),
            DepartureRank: Rank(Math.Sqrt(11)),
            ArrivalRank: Rank(Math.Sqrt(19))
        );
    }

    /// <summary>Tukey's approximation of the normal quantile, which has no extreme tails.</summary>
    public static double StandardScore(double rank) => 4.91 * (Math.Pow(rank, 0.14) - Math.Pow(1 - rank, 0.14));
}
