using Twin.Contracts;
using static Twin.BatteryTwin.Tests.Given;

namespace Twin.BatteryTwin.Tests;

public sealed class ReserveBookingTests
{
    private static readonly HomeSetup Home = new()
    {
        Ev = new()
        {
            CapacityKwh = 50,
            ChargerEfficiency = 0.8,
            OverheadKw = 0.2,
            InitialSoe = 0.5,
        },
    };

    [Fact]
    public void The_battery_keeps_an_idle_car_awake_only_while_it_holds_reserve()
    {
        var day = Holding(Day(Home, [0, 0, 5.2]), up: [9, 0, 4], down: [9, 0, 5]).Booked();

        Assert.Equal([0.495, 0.495, 0.575], day.Steps.Select(step => Math.Round(step.Soe, 12)));
        Assert.Equal(4, StepValues.ReserveUpKw.At(day.Values, 2));
    }

    [Theory]
    [InlineData("", 10, 6, "may discharge")]
    [InlineData("", 6, 10, "ev.chargerKw")]
    [InlineData("", -1, 0, "no amount")]
    [InlineData("one-way", 1, 0, "may discharge")]
    [InlineData("house only", 1, 0, "may discharge")]
    [InlineData("uncontrolled", 0, 1, "not controlled")]
    [InlineData("away", 0, 1, "not plugged in")]
    [InlineData("fuse", 0, 5, "grid.importLimitKw")]
    [InlineData("fuse", 5, 0, "grid.exportLimitKw")]
    [InlineData("nearly empty", 2, 0, "below ev.minSoe")]
    [InlineData("nearly full", 0, 5, "above ev.maxSoe")]
    public void Reserve_that_the_car_could_not_deliver_is_refused(string kind, double upKw, double downKw, string why)
    {
        var home = kind switch
        {
            "one-way" => Home with { Strategy = Strategy.Unidirectional },
            "house only" => Home with { Ev = Home.Ev with { FeedsGrid = false } },
            "uncontrolled" => Home with { Strategy = Strategy.Uncontrolled },
            "fuse" => Home with
            {
                Grid = new() { ImportLimitKw = 4, ExportLimitKw = 4 },
            },
            "nearly empty" => Home with { Ev = Home.Ev with { InitialSoe = 0.12 } },
            "nearly full" => Home with { Ev = Home.Ev with { InitialSoe = 0.88 } },
            _ => Home,
        };
        var day = Holding(Day(home, [0], stays: kind == "away" ? [] : null), [upKw], [downKw]);

        var refusal = Assert.Throws<DispatchRefusedException>(() => day.Booked());

        Assert.Contains(why, refusal.Message, StringComparison.Ordinal);
    }

    private static DayDispatched Holding(DayDispatched day, double[] up, double[] down) =>
        day with
        {
            Homes = [day.Homes[0] with { Values = [StepValues.ReserveUpKw.Of(up), StepValues.ReserveDownKw.Of(down)] }],
        };
}
