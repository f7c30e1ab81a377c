using Twin.Contracts;
using Twin.Kernel;
using static Twin.BatteryTwin.Tests.Given;

namespace Twin.BatteryTwin.Tests;

public sealed class WearPricingTests
{
    private static readonly double EurPerLoss = Physics.EurPerLoss(new(), 79);

    [Fact]
    public void The_papers_prices_are_its_hull_in_euros()
    {
        var home = Home(BatteryModel.Paper, ageYears: 1);
        var prices = WearPricing.For(home, Batteries.New(home));
        Assert.Equal([0.1, 0.2, 0.3, 0.6, 0.7, 0.9], prices.SoeKnots);
        Near(2239.8 / 0.2 * 8.735e-6, prices.HoldEurPerHour[1], 1e-4);
        Near(2239.8 / 0.2 * 7.69e-5 / 2 / 79, prices.MoveEurPerKwh, 1e-4);
        Assert.Equal(8760, prices.FadesFromAgeHours);
    }

    [Theory]
    [MemberData(nameof(RealModels), MemberType = typeof(Given))]
    public void Holding_is_priced_at_what_it_adds_to_the_loss_after_ten_years(string model)
    {
        double Loss(double raisedSoe) =>
            Hourly(3650, hour => hour is >= 3 and <= 4 ? raisedSoe : 0.6).Through(Home(model)).Closing.CalendarLoss;
        var prices = WearPricing.For(Home(model), Batteries.New(Home(model)));
        Assert.Equal((0.1, 0.9), (prices.SoeKnots[0], prices.SoeKnots[^1]));
        Near(EurPerLoss * (Loss(0.9) - Loss(0.1)) / 2, prices.HoldEurPerHour[^1] - prices.HoldEurPerHour[0], 0.03);
    }

    [Theory]
    [MemberData(nameof(RealModels), MemberType = typeof(Given))]
    public void Moving_is_priced_at_what_one_more_deep_cycle_adds_to_the_loss_after_ten_years(string model)
    {
        const int Today = 1501;
        BatteryState After(int days, int extraDay) =>
            Hourly(days, hour => Cycling(hour, 0.9, hour / 24 % 2 == 0 || hour / 24 == extraDay ? 0.8 : 0))
                .Through(Home(model))
                .Closing;

        var today = After(Today, -1);
        var addedEur = EurPerLoss * (After(3650, Today).CycleLoss - After(3650, -1).CycleLoss);
        Near(addedEur / (1.6 * today.CapacityKwh), WearPricing.For(Home(model), today).MoveEurPerKwh, 0.08);
    }

    [Fact]
    public void A_cold_day_makes_holding_nmc_cheaper_and_moving_it_dearer()
    {
        var home = Home(BatteryModel.Nmc);
        WearPrices After(double tempC) => WearPricing.For(home, Hourly(1, _ => 0.6, _ => tempC).Through(home).Closing);
        Assert.True(After(5).HoldEurPerHour[^1] < After(25).HoldEurPerHour[^1] / 10);
        Near(4.87 * After(25).MoveEurPerKwh, After(5).MoveEurPerKwh, 0.002);
    }

    [Theory]
    [InlineData(0.5, 0.5, 0.5, 0.6)]
    [InlineData(1, 1, 0.9, 1)]
    [InlineData(0.25, 0.75, 0.2, 0.8)]
    public void The_curve_covers_the_cars_window(double minSoe, double maxSoe, double firstKnot, double lastKnot)
    {
        var home = Home(BatteryModel.Nmc) with
        {
            Ev = new() { MinSoe = minSoe, MaxSoe = maxSoe },
        };
        var prices = WearPricing.For(home, Batteries.New(home));
        Assert.Equal((firstKnot, lastKnot), (prices.SoeKnots[0], prices.SoeKnots[^1]));
        Assert.InRange(prices.MoveEurPerKwh, 1e-5, 0.1);
    }

    [Theory]
    [MemberData(nameof(AllModels), MemberType = typeof(Given))]
    public void A_lone_stay_keeps_its_capacity_and_is_priced_by_its_own_age(string model)
    {
        var priced = WearPricing.Price(
            new(Home(model, ageYears: 1), PlanningSolver.Auto, 60, 15 * 8760, 0.5, 0, [], [], [], [], [], [])
        );
        var old = Home(model, ageYears: 15);
        var expected = WearPricing.For(old, Batteries.New(old));
        Assert.Equal(79, priced.CapacityKwh);
        Assert.Equal(expected.HoldEurPerHour, priced.Wear.HoldEurPerHour);
        Assert.Equal(expected.FadesFromAgeHours, priced.Wear.FadesFromAgeHours);
    }
}
