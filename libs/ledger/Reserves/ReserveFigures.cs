using System.Globalization;
using Twin.Contracts;
using Twin.Definitions;

namespace Twin.Ledger.Reserves;

/// <summary>What a fleet earned as frequency reserve. Money is per home, and power is the whole fleet's.</summary>
/// <param name="HeldEur">The price of all that was held, had all of it been sold.</param>
/// <param name="SoldEur">What is left for the homes: the pay for the bids, less the penalties and the fee.</param>
/// <param name="DeliveredShare">Of the bids above zero, those that were met in full. Null without any.</param>
internal sealed record ReserveFigures(double HeldEur, double SoldEur, double? DeliveredShare)
{
    /// <summary>The pay for the bids.</summary>
    public double BidEur { get; init; }

    public double PenaltyEur { get; init; }

    /// <summary>The aggregator's share, which it also bears of a loss.</summary>
    public double FeeEur { get; init; }

    /// <summary>For each hour of the clock.</summary>
    public MeanReserve[] ByHour { get; init; } = [];

    public MeanReserve[] ByMonth { get; init; } = [];

    /// <param name="heldKw">By the whole fleet, in each step of the warm-up and then of the period.</param>
    public static ReserveFigures Of(Run run, ReserveSeries prices, ReserveSeries heldKw)
    {
        var settings = run.Scenario.Reserves;
        var timeline = run.Simulated.Run.Timeline;
        var up = ReserveMarket.Hours(timeline, heldKw.Up, prices.Up, settings.BidQuantile);
        var down = ReserveMarket.Hours(timeline, heldKw.Down, prices.Down, settings.BidQuantile);
        List<ReserveHour> all = [.. up, .. down];
        double EurOf(Func<ReserveHour, double> kw) => all.Sum(hour => hour.EurPerKw * kw(hour)) / run.Scenario.Homes;

        var bidEur = EurOf(hour => hour.BidKw);
        var penaltyEur = settings.Penalty * EurOf(hour => hour.LackingKw);
        var feeEur = settings.FeeShare * (bidEur - penaltyEur);
        var bids = all.FindAll(hour => hour.HasBid);
        double? delivered = bids.Count == 0 ? null : bids.Count(hour => hour.LackingKw == 0) / (double)bids.Count;
        return new(EurOf(hour => hour.HeldKw), bidEur - penaltyEur - feeEur, delivered)
        {
            BidEur = bidEur,
            PenaltyEur = penaltyEur,
            FeeEur = feeEur,
            ByHour = Means(up, down, "HH':00'"),
            ByMonth = Means(up, down, "uuuu-MM"),
        };
    }

    private static MeanReserve[] Means(List<ReserveHour> up, List<ReserveHour> down, string timePattern) =>
        [
            .. up.Zip(down, (upward, downward) => (Up: upward, Down: downward))
                .GroupBy(hour => hour.Up.Start.ToString(timePattern, CultureInfo.InvariantCulture))
                .OrderBy(hours => hours.Key, StringComparer.Ordinal)
                .Select(hours => new MeanReserve(
                    hours.Key,
                    hours.Average(hour => hour.Up.HeldKw),
                    hours.Average(hour => hour.Up.BidKw),
                    hours.Average(hour => hour.Down.HeldKw),
                    hours.Average(hour => hour.Down.BidKw)
                )),
        ];
}

/// <summary>The fleet's mean over some hours.</summary>
/// <param name="When">Which, on the local clock: such as 18:00 or 2023-05.</param>
internal sealed record MeanReserve(string When, double HeldUpKw, double BidUpKw, double HeldDownKw, double BidDownKw);
