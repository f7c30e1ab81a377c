using Twin.Contracts;

namespace Twin.Optimizer.Tests;

public sealed class FeederRuleTests
{
    private static double[] Flat(int steps) => Given.Repeat(0.1, steps);

    /// <summary>A car that needs so many kWh.</summary>
    private static StreetHome Needing(
        double kwh,
        int steps,
        int arrival = 0,
        int? departure = null,
        Strategy strategy = Strategy.AgingAware,
        double loadKwh = 0
    ) => StreetHome.Of(steps, 0.8 - (kwh / 60), arrival, departure, strategy, loadKwh);

    [Theory]
    [MemberData(nameof(Plans.Solvers), MemberType = typeof(Plans))]
    public void Like_cars_share_every_step_alike(string solver)
    {
        var day = (
            Street.Of([0.1, 0.3, 0.2], Needing(8, 3), Needing(8, 3)).Limited(10, 0) with
            {
                Solver = Enum.Parse<PlanningSolver>(solver),
            }
        ).Run();

        Assert.All(day.Homes, home => Assert.Equal([5, 0, 3], home.Steps.VehicleKwh()));
    }

    [Fact]
    public void A_capacity_charge_still_flattens_each_homes_plan()
    {
        var street = Street.Of([0.1, 0.11, 0.12, 0.13], Needing(12, 4), Needing(6, 4)) with
        {
            CapacityEurPerKwMonth = 10,
            Limits = new([0, 20, 20, 20], [0, 0, 0, 0]),
        };

        var day = street.Run();

        Assert.Equal(
            [
                [0, 4, 4, 4],
                [0, 2, 2, 2],
            ],
            day.Homes.Select(home => home.Steps.VehicleKwh())
        );
    }

    [Fact]
    public void A_shortfall_is_levelled_in_kWh_and_a_car_that_needs_less_than_that_is_not_drained()
    {
        var day = Street.Of(Flat(3), Needing(20, 3), Needing(16, 3), Needing(2, 3)).Limited(6).Run();

        Assert.Equal([9, 9, 2], day.ShortfallKwh);
        Assert.Equal(20, day.Figures.DeniedKwh.Sum(), 1e-5);
    }

    [Theory]
    [InlineData("Unidirectional", 3)]
    [InlineData("AgingAware", 0)]
    public void A_car_that_can_be_served_later_leaves_the_room_to_one_that_cannot_and_lends_to_it_if_it_may(
        string strategy,
        double shortKwh
    ) =>
        Assert.Equal(
            [shortKwh, 0],
            Street
                .Of(Flat(4), Needing(11, 4, departure: 1), Needing(20, 4, strategy: Enum.Parse<Strategy>(strategy)))
                .Limited(8)
                .Run()
                .ShortfallKwh
        );

    [Fact]
    public void What_a_car_would_miss_alone_is_not_put_down_to_the_limit()
    {
        var day = Street.Of(Flat(2), Needing(30, 2)).Limited(10).Run();

        Assert.Equal([10], day.ShortfallKwh);
        Assert.Equal(2, day.Figures.DeniedKwh.Sum(), 1e-5);
    }

    [Fact]
    public void Uncontrolled_cars_charge_as_early_as_the_limit_allows_whatever_the_price()
    {
        var day = Street
            .Of(
                [0.9, 0.5, 0.1, 0],
                Needing(12, 4, strategy: Strategy.Uncontrolled),
                Needing(12, 4, strategy: Strategy.Uncontrolled)
            )
            .Limited(10)
            .Run();

        Assert.All(day.Homes, home => Assert.Equal([5, 5, 2, 0], home.Steps.VehicleKwh()));
    }

    [Theory]
    [InlineData("AgingAware", 10)]
    [InlineData("Unidirectional", 14)]
    public void A_car_that_may_discharge_covers_the_houses_excess(string strategy, double peakKw)
    {
        var day = Street
            .Of(
                Flat(3),
                Needing(0, 3, strategy: Enum.Parse<Strategy>(strategy)),
                Needing(0, 3, departure: 0) with
                {
                    LoadKwh = [14, 1, 1],
                }
            )
            .Limited(10)
            .Run();

        Assert.Equal(peakKw, day.NetKw.Max(), 1e-6);
        Assert.Equal([0, 0], day.ShortfallKwh);
    }

    [Fact]
    public void A_car_does_not_give_the_houses_what_it_cannot_get_back()
    {
        var day = Street
            .Of(Flat(3), Needing(0, 3), Needing(0, 3, departure: 0) with { LoadKwh = [14, 9, 10] })
            .Limited(10)
            .Run();

        Assert.Equal([13, 10, 10], day.NetKw.Select(kw => Math.Round(kw, 5)));
        Assert.Equal([0, 0], day.ShortfallKwh);
    }

    [Fact]
    public void Every_roof_loses_the_same_share_whether_its_car_is_home_or_away()
    {
        static StreetHome Roof(double kw, int departure, double loadKwh)
        {
            var home = StreetHome.Of(1, 0.9, departure: departure, strategy: Strategy.Unidirectional, loadKwh: loadKwh);
            return home with { Setup = home.Setup with { Pv = new() { PeakKw = kw } } };
        }

        var day = new Street([0.1], [1000], [Roof(10, 1, 1), Roof(6, 0, 2), Roof(4, 0, 0)]).Limited(100, 12).Run();

        Assert.Equal([2.5, 1.5, 1], day.Steps().Select(step => Math.Round(step.PvCurtailedKwh, 9)));
    }

    [Fact]
    public void A_car_charges_early_to_leave_room_for_one_that_usually_comes_later()
    {
        static TruncatedGaussian Always(double value) => new(value, 0, value, value);
        var late = Needing(20, 4, arrival: 2);
        var habits = new MobilitySettings
        {
            Departure = Always(0),
            Arrival = Always(22),
            Km = Always(0),
        };
        Street With(StreetHome home) =>
            Street.Of([0.3, 0.3, 0.1, 0.1], Needing(20, 4, strategy: Strategy.Unidirectional), home).Limited(11) with
            {
                StartHour = 20,
            };

        Assert.Equal([0, 0], With(late with { Setup = late.Setup with { Mobility = habits } }).Run().ShortfallKwh);
        Assert.Equal([9, 9], With(late).Run().ShortfallKwh);
    }

    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(1, 50)]
    public void No_pickup_rests_on_a_forecast_of_little_load_or_much_sun(double load, double sun)
    {
        var homes = Enumerable
            .Range(0, 4)
            .Select(home => Needing(10 + home, 8, strategy: Strategy.Unidirectional, loadKwh: 1))
            .ToArray();
        var street = new Street([0.5, 0.45, 0.4, 0.35, 0.3, 0.25, 0.2, 0.1], Given.Repeat(10, 8), homes)
        {
            Forecast = (load, sun),
        };

        Assert.Equal([0, 0, 0, 0], street.Limited(15).Run().ShortfallKwh);
    }
}
