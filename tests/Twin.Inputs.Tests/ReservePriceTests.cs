using Twin.Contracts;
using Twin.Kernel;
using static Twin.Inputs.Tests.Given;

namespace Twin.Inputs.Tests;

public sealed class ReservePriceTests
{
    private const string Start = "2023-01-01T00:00Z";

    [Theory]
    [InlineData("time,fcr_n_eur_per_mw,fcr_d_up_eur_per_mw,fcr_d_down_eur_per_mw", "9,40,20")]
    [InlineData("time,down (EUR/kW),up (EUR/kW)", "0.02,0.04")]
    [InlineData("time,up (SEK/MW),down (SEK/MW)", "400,200")]
    [InlineData("time,aFRR up (EUR/MW),FCR-D up (EUR/MW),FCR-D down (EUR/MW),aFRR down (EUR/MW)", "1,40,20,2")]
    [InlineData("time,FCR-D upp Pris (EUR/MW),Total FCRD upp,FCR-D ned Pris (EUR/MW),Total FCRD ned", "40,550,20,300")]
    public void Each_direction_has_its_own_column(string header, string values)
    {
        var prices = Resolve(Hours(header, values)).ReservePrices!;

        Assert.Equal([0.04, 0.04], prices.Up);
        Assert.Equal([0.02, 0.02], prices.Down);
    }

    [Fact]
    public void A_column_picks_one_of_several_areas_and_a_missing_direction_is_warned_of()
    {
        var file = Hours("time,NO1 up (EUR/MW),NO2 up (EUR/MW)", "1,40");

        var inputs = Resolve(file with { Column = "NO2" });

        Assert.Equal([0.04, 0.04], inputs.ReservePrices!.Up);
        Assert.Equal([0, 0], inputs.ReservePrices.Down);
        Warned(inputs.Warnings, "no price for downward reserve");
        Refused(() => Resolve(file), "several columns", "inputs.reserves.column");
    }

    [Theory]
    [InlineData("time,price_eur_per_mwh", "40", "names a direction")]
    [InlineData("time,up,down", "40,20", "inputs.reserves.unit")]
    [InlineData("time,up (EUR/MW/day),down (EUR/MW/day)", "40,20", "over an hour")]
    [InlineData("time,up (NOK/MW),down (NOK/MW)", "40,20", "exchangeRates.NOK")]
    [InlineData("time,up (EUR/MW),down (EUR/MW)", "40,-20", "downward reserve is negative")]
    public void What_is_not_a_price_of_standing_ready_is_refused(string header, string values, string why) =>
        Refused(() => Resolve(Hours(header, values)), "reserves.csv", why);

    private static InputFile Hours(string header, string values) =>
        Text(
            $"{header}\n{string.Concat(Enumerable.Range(0, 4).Select(hour => $"2023-01-01T0{hour}:00Z,{values}\n"))}",
            "reserves.csv"
        );

    private static RunInputs Resolve(InputFile reserves) =>
        InputResolver.Resolve(
            new() { ExchangeRates = new Dictionary<string, double> { ["SEK"] = 10 } },
            new() { Prices = Plain("price_eur_per_mwh", Start, [50, 60]), Reserves = reserves }
        );
}
