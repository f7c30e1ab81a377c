using Twin.Contracts;
using static Twin.BatteryTwin.Tests.Given;

namespace Twin.BatteryTwin.Tests;

public sealed class BookkeeperTests
{
    private static readonly HomeSetup Lossy = new()
    {
        Ev = new()
        {
            CapacityKwh = 50,
            ChargerEfficiency = 0.8,
            KmPerKwh = 5,
        },
    };

    [Fact]
    public void Books_charging_a_pickup_a_trip_past_empty_and_discharging()
    {
        var steps = Day(Lossy, [10, 0, 0, 10, -2], stays: [new(-5, 3, 1), new(3, 9, 9)], km: [0, 150, 50, 0, 0])
            .Booked()
            .Steps;

        Assert.Equal([0.76, 0.16, 0, 0.16, 0.11], steps.Select(step => Math.Round(step.Soe, 12)));
        Assert.Equal([true, false, false, true, true], steps.Select(step => step.PluggedIn));
        Assert.Equal([true, false, false, false, false], steps.Select(step => step.Pickup));
        Assert.Equal([2, 0, 0, 0, 0], steps.Select(step => Math.Round(step.ShortfallKwh, 9)));
        Assert.Equal([0, 0, 2, 0, 0], steps.Select(step => Math.Round(step.PublicChargeKwh, 9)));
        Assert.Equal(0.565, steps[^1].EquivalentFullCycles, 1e-12);
        Assert.Equal(0.565 * 7.69e-5, steps[^1].CycleLoss, 1e-15);
    }

    [Fact]
    public void Rounding_is_no_shortfall()
    {
        var step = Day(Lossy, [0, 6.25, 6.25 - 1e-8], stays: [new(0, 3, 3)]).Booked().Steps[^1];
        Assert.Equal((true, 0), (step.Pickup, step.ShortfallKwh));
    }

    [Fact]
    public void The_papers_calendar_loss_takes_the_age_at_the_steps_end()
    {
        var home = new HomeSetup { Ev = new() { InitialSoe = 0.2 } };
        var day = Day(home, [0], Batteries.New(home) with { AgeHours = 99.75 }, stepMinutes: 15).Booked();
        Assert.Equal(8.735e-6 * 0.25 / 20, day.Closing.CalendarLoss, 1e-15);
        Assert.Equal((100, 79), (day.Closing.AgeHours, day.Closing.CapacityKwh));
    }

    [Theory]
    [MemberData(nameof(RealModels), MemberType = typeof(Given))]
    public void Cycle_loss_and_fade_fall_on_the_days_last_step(string model)
    {
        var day = Day(Home(model), [10, -10, 0]).Booked();
        Assert.All(day.Steps[..^1], step => Assert.Equal((0, 79), (step.CycleLoss, step.CapacityKwh)));
        Assert.True(day.Closing.CycleLoss > 0);
        Assert.Equal(79 * (1 - day.Closing.CalendarLoss - day.Closing.CycleLoss), day.Steps[^1].CapacityKwh);
        Assert.Equal(day.Steps[^2].Soe, day.Closing.Soe);
    }

    [Theory]
    [InlineData("ev.chargerKw", 11.01, 0, 0, 0.5)]
    [InlineData("ev.chargerKw", -11.01, 0, 0, 0.5)]
    [InlineData("ev.maxSoe", 1, 0, 0, 0.89)]
    [InlineData("ev.minSoe", -1, 0, 0, 0.11)]
    [InlineData("grid.importLimitKw", 5.01, 0, 0, 0.5)]
    [InlineData("grid.importLimitKw", 7, 4, 2.01, 0.5)]
    [InlineData("grid.exportLimitKw", -3.01, 4, 0, 0.5)]
    [InlineData("curtailed out of", 0, 4, 4.01, 0.5)]
    [InlineData("curtailed out of", 0, 4, -0.01, 0.5)]
    [InlineData("not finite", double.NaN, 0, 0, 0.5)]
    [InlineData("not finite", 0, 0, double.NaN, 0.5)]
    public void Refuses_a_step_past_a_limit(
        string limit,
        double vehicleKwh,
        double pvKwh,
        double curtailedKwh,
        double soe
    )
    {
        var home = new HomeSetup
        {
            Ev = new() { InitialSoe = soe },
            Grid = new() { ImportLimitKw = 6, ExportLimitKw = 6 },
        };
        var message = Refusal(
            Day(home, [0, vehicleKwh], loadKwh: [1, 1], pvKwh: [0, pvKwh], curtailedKwh: [0, curtailedKwh])
        );
        Assert.Contains("home 7 at 2024-01-01T01:00:00Z", message);
        Assert.Contains(limit, message);
    }

    [Theory]
    [InlineData("ev.minKw", 1.3, 0.5)]
    [InlineData("ev.minKw", -1.3, 0.9)]
    [InlineData("ev.overheadKw", 0.1, 0.902)]
    [InlineData("ev.dischargeKw", -4.7, 0.5)]
    [InlineData("ev.feedsGrid", -3.1, 0.5)]
    public void Refuses_what_a_real_charger_cannot_do(string limit, double vehicleKwh, double soe)
    {
        var ev = new EvSettings
        {
            InitialSoe = soe,
            OverheadKw = 0.2,
            MinKw = 1.38,
            DischargeKw = 4.6,
            FeedsGrid = false,
        };
        Assert.Contains(limit, Refusal(Day(new() { Ev = ev }, [vehicleKwh], loadKwh: [3])));
    }

    [Fact]
    public void Refuses_what_the_car_cannot_do_at_all()
    {
        Assert.Contains("not plugged in", Refusal(Day(new(), [1], stays: [])));
        Assert.Contains("while plugged in", Refusal(Day(new(), [0], km: [5])));
        Assert.Contains("ev.chargerKw", Refusal(Day(new(), [3], stepMinutes: 15)));
        Assert.Contains("the day's 2 steps", Refusal(Day(new(), [0, 0], curtailedKwh: [0])));
        Assert.All([Strategy.Unidirectional, Strategy.MinDegradation, Strategy.Uncontrolled], strategy =>
            Assert.Contains("never discharges", Refusal(Day(new() { Strategy = strategy }, [-1])))
        );
    }

    [Theory]
    [InlineData(0.99, 0)]
    [InlineData(0.99, -1)]
    [InlineData(0.01, 0)]
    public void Accepts_a_car_that_arrived_outside_its_window_in_a_house_above_its_fuse(double soe, double vehicleKwh)
    {
        var home = new HomeSetup
        {
            Ev = new() { InitialSoe = soe },
            Grid = new() { ImportLimitKw = 6 },
        };
        Assert.Equal(soe + (vehicleKwh / 79), Day(home, [vehicleKwh], loadKwh: [9]).Booked().Closing.Soe);
    }

    [Fact]
    public void Warns_of_each_way_out_of_a_models_range()
    {
        static string[] Warnings(BatteryModel model, double kwh, double tempC)
        {
            var day = Day(Home(model), [kwh], tempC: [tempC, tempC]);
            return Bookkeeper.Warnings(day, Bookkeeper.Book(day));
        }

        Assert.Empty(Warnings(BatteryModel.Nca3Ah, 0, 15));
        Assert.Empty(Warnings(BatteryModel.Nmc, 5, -20));
        Assert.Contains("nca-3ah was fitted for 15 to 35 °C", Assert.Single(Warnings(BatteryModel.Nca3Ah, 0, 14)));
        Assert.Equal(Warnings(BatteryModel.Nca3Ah, 0, 14), Warnings(BatteryModel.Nca3Ah, 0, 36));
        Assert.Contains("80 % deep", Assert.Single(Warnings(BatteryModel.Lfp250Ah, 5, 25)));
        Assert.Contains("ignores the temperatures", Assert.Single(Warnings(BatteryModel.Paper, 5, 0)));
    }

    private static string Refusal(DayDispatched day) =>
        Assert.Throws<DispatchRefusedException>(() => Bookkeeper.Book(day)).Message;
}
