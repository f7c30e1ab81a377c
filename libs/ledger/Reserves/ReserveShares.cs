using Twin.Ledger.Results;

namespace Twin.Ledger.Reserves;

/// <summary>Shares a fleet's pay among its homes, in proportion to the price of what each held.</summary>
internal static class ReserveShares
{
    /// <param name="meanHeldEur">The mean of the homes' <see cref="HomeFigures.ReserveHeldEur"/>.</param>
    public static HomeFigures Pay(HomeFigures home, ReserveFigures? fleet, double meanHeldEur)
    {
        if (fleet is null)
        {
            return home;
        }

        // Bids that rest on the warm-up can lose money in a period in which nobody holds anything.
        var eur = fleet.SoldEur * (meanHeldEur > 0 ? home.ReserveHeldEur / meanHeldEur : 1);
        return home with { ReserveEur = eur, FinalCostEur = home.FinalCostEur - eur };
    }

    public static HomeFigures Pay(HomeFigures home, RunResult result) =>
        Pay(home, result.Reserves, result.Mean.ReserveHeldEur);
}
