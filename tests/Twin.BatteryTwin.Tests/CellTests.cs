using Twin.Contracts;
using static Twin.BatteryTwin.Tests.Given;

namespace Twin.BatteryTwin.Tests;

public sealed class CellTests
{
    [Theory]
    [InlineData(0.1, 0.233248)]
    [InlineData(0.5, 0.123304)]
    [InlineData(0.9, 0.088185)]
    public void The_anode_has_its_published_potential(double soe, double volts) =>
        Assert.Equal(volts, Anode.PotentialV(soe), 1e-6);

    [Fact]
    public void Nmc_passes_through_the_papers_knots()
    {
        for (var tenths = 1; tenths <= 9; tenths++)
        {
            var stored = Hourly(100, _ => tenths / 10.0).Through(Home(BatteryModel.Nmc)).Closing;
            Near(PaperCell.CalendarRate(tenths / 10.0), stored.CalendarLoss / Math.Sqrt(2400), 0.0003);
        }
    }

    [Fact]
    public void The_papers_curve_goes_on_past_its_ends_but_not_below_zero()
    {
        Assert.Equal(0, PaperCell.CalendarRate(0.05));
        Assert.Equal(3.607e-7, PaperCell.CalendarRate(0.09), 1e-12);
        Assert.Equal((2 * PaperCell.CalendarRate(0.9)) - PaperCell.CalendarRate(0.8), PaperCell.CalendarRate(1), 1e-15);
    }

    [Theory]
    [InlineData(0.9, 0.2, 0.021)]
    [InlineData(0.2, 0.9, 0.009)]
    public void The_papers_model_depends_on_the_order_of_events(double first, double second, double loss) =>
        Assert.Equal(
            loss,
            Hourly(365, hour => hour <= 4380 ? first : second).Through(Home(BatteryModel.Paper)).Closing.CalendarLoss,
            0.0005
        );

    [Theory]
    [MemberData(nameof(RealModels), MemberType = typeof(Given))]
    public void Equivalent_time_does_not(string model)
    {
        // Every day starts and ends at the same SoE and temperature, so the days can be put in any order.
        BatteryState After((double Depth, double TempC)[] order) =>
            Hourly(
                    order.Length,
                    hour => Cycling(hour, 0.9, order[hour / 24 % order.Length].Depth),
                    hour => hour % 24 == 0 ? 25 : order[hour / 24].TempC
                )
                .Through(Home(model))
                .Closing;

        var random = new Random(1);
        for (var count = 2; count <= 30; count++)
        {
            var days = Enumerable
                .Range(0, count)
                .Select(_ => (0.8 * random.NextDouble(), (double)random.Next(-10, 46)))
                .ToArray();
            var drawn = After(days);
            random.Shuffle(days);
            var shuffled = After(days);
            Near(drawn.CalendarLoss, shuffled.CalendarLoss, 1e-9);

            // Cycles count against a capacity that fades, by at most a few percent here.
            Near(drawn.CycleLoss, shuffled.CycleLoss, 0.03);
        }
    }

    [Theory]
    [InlineData(25, 7.7950e-5)]
    [InlineData(5, 3.7933e-4)]
    public void Nmc_cycles_wear_by_depth_and_temperature(double tempC, double lossPerCycle)
    {
        var battery = Hourly(1, hour => Cycling(hour, 0.9, 0.8), _ => tempC).Through(Home(BatteryModel.Nmc)).Closing;
        Assert.Equal(0.8, battery.EquivalentFullCycles, 1e-12);
        Near(0.8 * lossPerCycle, battery.CycleLoss, 1e-4);
    }

    [Theory]
    [MemberData(nameof(AllModels), MemberType = typeof(Given))]
    public void A_used_battery_starts_as_if_it_had_lived_those_years(string model)
    {
        var used = Batteries.New(Home(model, ageYears: 3));
        var stored = Hourly(3 * 365, _ => 0.6).Through(Home(model)).Closing;
        var driven = Hourly(3 * 365, hour => Cycling(hour, 0.63, 25.0 / 365)).Through(Home(model)).Closing;

        Assert.Equal((0.6, 75, 3 * 8760), (used.Soe, used.EquivalentFullCycles, used.AgeHours));
        Near(stored.CalendarLoss, used.CalendarLoss, model == "Paper" ? 0.005 : 1e-9);
        Near(driven.CycleLoss, used.CycleLoss, 0.05);
        Near(model == "Paper" ? 79 : 79 * (1 - used.CalendarLoss - used.CycleLoss), used.CapacityKwh, 1e-12);
    }

    [Theory]
    [MemberData(nameof(AllModels), MemberType = typeof(Given))]
    public void Fifty_brutal_years_leave_a_capacity_and_finite_prices(string model)
    {
        var battery = Hourly(50 * 365, hour => Cycling(hour, 1, 1), _ => 60).Through(Home(model)).Closing;
        var prices = WearPricing.For(Home(model), battery);
        Assert.InRange(battery.CapacityKwh, 0.5, 79);
        Assert.All([prices.MoveEurPerKwh, .. prices.HoldEurPerHour], value =>
            Assert.True(double.IsFinite(value) && value > 0)
        );
    }

    [Theory]
    [MemberData(nameof(RealModels), MemberType = typeof(Given))]
    public void The_step_length_hardly_matters(string model)
    {
        var hourly = Hourly(20, hour => Cycling(hour, 0.9, 0.6));
        var soe = Enumerable
            .Range(0, (20 * 96) + 1)
            .Select(quarter => double.Lerp(hourly.Soe[quarter / 4], hourly.Soe[(quarter + 3) / 4], quarter % 4 / 4.0))
            .ToArray();
        var coarse = hourly.Through(Home(model)).Closing;
        var fine = new AgingProfile(0, 0.25, soe, [.. soe.Select(_ => 25.0)]).Through(Home(model)).Closing;
        Near(coarse.CalendarLoss, fine.CalendarLoss, 0.005);
        Near(coarse.CycleLoss, fine.CycleLoss, 0.0001);
    }

    [Fact]
    public void A_profile_is_cut_into_days_at_midnight()
    {
        double[] soe = [0.9, 0.5, 0.1],
            tempC = [25, 25, 25];
        double CycleLoss(double firstHour) =>
            new AgingProfile(firstHour, 1, soe, tempC).Through(Home(BatteryModel.Nmc)).Closing.CycleLoss;
        Near(CycleLoss(22) / 2, CycleLoss(23), 0.001);
    }
}
