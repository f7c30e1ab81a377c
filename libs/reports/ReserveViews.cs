using System.Globalization;
using Twin.Contracts;
using Twin.Ledger.Reserves;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>A fleet's frequency reserve in words, as a table and as charts.</summary>
internal static class ReserveViews
{
    public static string Sentence(ReserveFigures reserves, Money money) =>
        reserves.DeliveredShare is { } delivered
            ? $"that counts {money.Say(reserves.SoldEur)} from frequency reserve: the cars held "
                + $"{money.Say(reserves.HeldEur)}'s worth, and met {Share(Math.Round(delivered, 2))} of their bids in "
                + "full"
            : $"frequency reserve worth {money.Say(reserves.HeldEur)} was held, but too seldom in any hour to bid it";

    public static string Assumed(ReserveSettings settings) =>
        $"The fleet bids what it held on {Share(1 - settings.BidQuantile)} of recent days, and the aggregator keeps "
        + $"{Share(settings.FeeShare)}. Prices are taken as given, though a large fleet would lower them. "
        + "Activation, prequalification and the minimum bid are left out.";

    public static Table Pay(ReserveFigures reserves, Money money) =>
        new(
            "Frequency reserve: only what is bid the day before is paid",
            ["Reserve per home", money.Unit],
            [
                ["Worth of all that was held", money.Cell(reserves.HeldEur)],
                ["Left for the home", money.Cell(reserves.SoldEur)],
                ["  pay for the bids", money.Cell(reserves.BidEur)],
                ["  penalties", money.Cell(-reserves.PenaltyEur)],
                ["  aggregator's fee", money.Cell(-reserves.FeeEur)],
                ["Bids met in full (%)", reserves.DeliveredShare is { } share ? Number(100 * share, 1) : "no bids"],
            ],
            Numeric: true
        );

    public static IEnumerable<Chart> Charts(ReserveFigures reserves)
    {
        var hours = Array.ConvertAll(reserves.ByHour, hour =>
            double.Parse(hour.When[..2], CultureInfo.InvariantCulture)
        );
        yield return HeldAndBid("Reserve held and bid, by hour", "Hour of the day", hours, reserves.ByHour);
        if (reserves.ByMonth.Length > 2)
        {
            double[] months = [.. Enumerable.Range(1, reserves.ByMonth.Length)];
            var title = $"Month of the run, from {reserves.ByMonth[0].When}";
            yield return HeldAndBid("Reserve held and bid, by month", title, months, reserves.ByMonth);
        }
    }

    private static Chart HeldAndBid(string title, string xTitle, double[] x, MeanReserve[] means)
    {
        double?[] Each(Func<MeanReserve, double> kw) => [.. means.Select(mean => (double?)kw(mean))];

        Line[] lines =
        [
            new("Held upward", Colours.Orange, Each(mean => mean.HeldUpKw)),
            new("Bid upward", Colours.Orange, Each(mean => mean.BidUpKw), Dashed: true),
            new("Held downward", Colours.Sky, Each(mean => mean.HeldDownKw)),
            new("Bid downward", Colours.Sky, Each(mean => mean.BidDownKw), Dashed: true),
        ];
        return new(title, "the whole fleet's mean") { Plot = new(xTitle, x, "Reserve", "kW", lines) };
    }
}
