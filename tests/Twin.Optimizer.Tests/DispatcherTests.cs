using Twin.Benchmarks;
using Twin.Contracts;
using Twin.Kernel;
using static Twin.Optimizer.Tests.Given;

namespace Twin.Optimizer.Tests;

// The twin books every day of these runs, and throws if a step breaks a limit.
public sealed class DispatcherTests
{
    [Theory]
    [InlineData(60)]
    [InlineData(15)]
    public void The_optimizer_tracks_the_twins_battery_to_the_bit(int stepMinutes)
    {
        foreach (var (asked, answer, booked) in Busy(1, 4, stepMinutes).Run())
        {
            var home = new HomeDispatcher(asked, 0);
            Assert.All(booked.Steps, (facts, step) =>
            {
                home.Apply(step, new(answer.Homes[0].VehicleKwh[step], answer.Homes[0].PvCurtailedKwh[step]));
                Assert.Equal(facts.Soe, home.Soe);
                Assert.Equal(0, facts.ShortfallKwh);
            });
        }
    }

    [Theory]
    [InlineData("Auto", 0)]
    [InlineData("Auto", 3.3)]
    [InlineData("OrTools", 3.3)]
    public void A_day_pinned_at_any_step_goes_on_as_it_did(string solver, double eurPerKwMonth)
    {
        var home = Busy(2, 3) with { Tariff = new() { V2gPriceBasis = PriceBasis.Retail } };
        var (asked, answer, booked) = home.Charged(eurPerKwMonth).With(solver).Run()[1];
        for (var count = 1; count <= 24; count++)
        {
            var again = Dispatcher.Dispatch(
                asked with
                {
                    Booking = asked.Booking with { Pinned = Pinning.First(count, [booked], answer.Feeders) },
                }
            );
            Assert.Equal(answer.Homes[0].VehicleKwh, again.Homes[0].VehicleKwh);
            Assert.Equal(answer.Homes[0].PvCurtailedKwh, again.Homes[0].PvCurtailedKwh);
            Assert.Equal(answer.Feeders[0].DownKw, again.Feeders[0].DownKw);
        }
    }

    [Fact]
    public void Pinned_steps_stay_when_the_strategy_changes()
    {
        var (asked, answer, booked) = Home(6).Run()[0];
        var uncontrolled = asked.Day with { Setups = [asked.Day.Setups[0] with { Strategy = Strategy.Uncontrolled }] };
        var forked = Dispatcher.Dispatch(
            asked with
            {
                Day = uncontrolled,
                Booking = asked.Booking with { Pinned = Pinning.First(2, [booked], answer.Feeders) },
            }
        );
        Assert.Equal([0, 0, 0, 0, 1, 11], answer.Homes[0].VehicleKwh.Select(kwh => Math.Round(kwh, 6)));
        Assert.Equal([0, 0, 11, 1, 0, 0], forked.Homes[0].VehicleKwh.Select(kwh => Math.Round(kwh, 6)));
    }

    [Theory]
    [InlineData(4, 6, new double[] { 0, 0, 0, 0 })]
    [InlineData(6, 4, new double[] { 0, 0, 1, 11, 0, 0 })]
    public void Only_the_declared_departure_is_planned_for(int actual, int declared, double[] expectedKwh)
    {
        var home = Home(8) with
        {
            Tamper = day => day with { Cars = [day.Cars[0] with { Stays = [new(0, declared, actual)] }] },
        };
        Assert.Equal(expectedKwh, home.Steps()[..actual].VehicleKwh());
    }

    [Fact]
    public void A_price_counts_from_the_step_at_which_it_is_known()
    {
        static DayForecast Published(DayForecast day, int step)
        {
            var flat = day.Dispatch.Tariffs[0].Prices[0];
            var dear = flat.Steps[4] with { Buy = 0.9 };
            var tariff = new TariffOrder([flat, new(step, [.. flat.Steps[..4], dear, dear])], []);
            return day with { Dispatch = day.Dispatch with { Tariffs = [tariff] } };
        }

        var home = Home(6) with
        {
            Setup = new() { Ev = Car, Strategy = Strategy.Unidirectional },
        };
        Assert.Equal([0, 0, 1, 11, 0, 0], (home with { Tamper = day => Published(day, 2) }).Steps().VehicleKwh());
        Assert.Equal([0, 0, 0, 11, 0, 1], (home with { Tamper = day => Published(day, 3) }).Steps().VehicleKwh());
    }

    [Fact]
    public void A_later_measurement_changes_no_earlier_step()
    {
        var (asked, answer, _) = Busy(3, 2).Run()[0];
        double[] Spoilt(double[] kwh) => [.. kwh[..18], .. Repeat(7, 6)];
        var other = Dispatcher.Dispatch(
            asked with
            {
                Meters = [new(Spoilt(asked.Meters[0].LoadKwh), Spoilt(asked.Meters[0].PvKwh))],
            }
        );
        Assert.Equal(answer.Homes[0].VehicleKwh[..18], other.Homes[0].VehicleKwh[..18]);
        Assert.NotEqual(answer.Homes[0].VehicleKwh[18..], other.Homes[0].VehicleKwh[18..]);
    }

    [Fact]
    public void A_horizon_shorter_than_the_stay_neither_sells_off_the_battery_nor_misses_the_pickup()
    {
        var steps = (Home(30) with { Planning = new() { HorizonHours = 4 } }).Steps();
        Assert.All(steps, step => Assert.True(step.VehicleKwh >= 0));
        Assert.Equal(0.8, steps[^1].Soe, 1e-12);
    }

    [Fact]
    public void The_reserve_holds_from_the_middle_of_the_stay_as_it_was_at_arrival()
    {
        var steps = (
            Home(30) with
            {
                Setup = new() { Ev = Car with { InitialSoe = 0.3 }, Strategy = Strategy.MinDegradation },
            }
        ).Steps();
        Assert.Equal((0.3, 0.4), (steps[14].Soe, Math.Round(steps[15].Soe, 12)));
    }

    [Theory]
    [InlineData(false, new double[] { 2, 2 })]
    [InlineData(true, new double[] { 2, 7 })]
    public void While_the_car_is_away_pv_is_exported_as_far_as_it_may_be(bool curtail, double[] curtailedKwh)
    {
        var setup = new HomeSetup
        {
            Pv = new() { CurtailWhenNegative = curtail },
            Grid = new() { ExportLimitKw = 5 },
        };
        var home = Home(4) with
        {
            Setup = setup,
            Trips = [new(1, 3, 10)],
            SpotEurPerKwh = [0.1, 0, -0.01, 0.1],
            LoadKwh = Repeat(1, 4),
            IrradianceWPerM2 = Repeat(800, 4),
        };
        Assert.Equal(curtailedKwh, home.Steps()[1..3].Select(step => step.PvCurtailedKwh));
    }

    [Theory]
    [InlineData("AgingAware", new double[] { 11, 10, 0, 0 }, new double[] { 10, 0, 0, 0 })]
    [InlineData("Uncontrolled", new double[] { 0, 6, 6, 0 }, new double[] { 11, 1, 0, 0 })]
    public void Flexibility_ends_at_charger_ceiling_and_pickup(string strategy, double[] upKw, double[] downKw)
    {
        var home = Home(4) with
        {
            Setup = new() { Ev = Car, Strategy = Enum.Parse<Strategy>(strategy) },
            Trips = [new(3, 4, 0)],
        };
        var feeder = home.Run()[0].Answer.Feeders[0];
        Assert.Equal(upKw, feeder.UpKw.Select(kw => Math.Round(kw, 9)));
        Assert.Equal(downKw, feeder.DownKw.Select(kw => Math.Round(kw, 9)));
    }

    [Fact]
    public void Uncontrolled_charging_needs_no_forecast()
    {
        var home = Busy(5, 2) with { Setup = new() { Strategy = Strategy.Uncontrolled } };
        var none = new Outlook([], new int[24], new int[24]);
        Assert.Equal(home.Steps(), (home with { Tamper = day => day with { Outlooks = new([none], [none]) } }).Steps());
    }

    [Fact]
    public void A_home_is_dispatched_the_same_in_any_cohort_and_feeders_sum_their_homes()
    {
        var alone = Enumerable.Range(0, 3).Select(seed => Unlike(seed).Run()[0]).ToArray();
        T[] Each<T>(Func<DayForecast, T[]> part) => [.. alone.Select(day => part(day.Asked)[0])];
        var first = alone[0].Asked;
        var cohort = Dispatcher.Dispatch(
            new(
                first.Day with
                {
                    Setups = Each(day => day.Day.Setups),
                    SetupOfHome = [0, 1, 2],
                },
                Each(day => day.Cars),
                Each(day => day.Meters),
                new(Each(day => day.Outlooks.LoadKwh), Each(day => day.Outlooks.IrradianceWPerM2)),
                first.Dispatch with
                {
                    Feeder = new(2, null),
                    Homes = Each(day => day.Dispatch.Homes),
                    Wear = Each(day => day.Dispatch.Wear),
                },
                first.Booking with
                {
                    Batteries = Each(day => day.Booking.Batteries),
                }
            )
        );

        Assert.Equal(alone.Select(day => day.Answer.Homes[0].VehicleKwh), cohort.Homes.Select(home => home.VehicleKwh));
        var up = Array.ConvertAll(alone, day => day.Answer.Feeders[0].UpKw);
        Assert.Equal(
            [
                [.. up[0].Zip(up[1], (a, b) => a + b)],
                up[2],
            ],
            cohort.Feeders.Select(feeder => feeder.UpKw)
        );

        static OneHome Unlike(int seed) =>
            Busy(seed, 2) with
            {
                SpotEurPerKwh = Busy(0, 2).SpotEurPerKwh,
                Setup = new() { Ev = new() { CapacityKwh = 40 + (20 * seed) } },
            };
    }

    [Fact]
    public void Hourly_prices_repeated_as_quarters_cost_the_same()
    {
        var hourly = Busy(4, 7) with { Setup = new() };
        static double[] Split(double[] values, double share) =>
            [.. values.SelectMany(value => Repeat(value * share, 4))];
        Trip[] trips = [.. hourly.Trips.Select(trip => new Trip(4 * trip.Departure, 4 * trip.Arrival, trip.Km))];
        var quarters = new OneHome(
            Home(4 * 7 * 24, 15).Time,
            Split(hourly.SpotEurPerKwh, 1),
            Split(hourly.LoadKwh, 0.25),
            Split(hourly.IrradianceWPerM2, 1),
            trips
        );
        var eur = hourly.CostEur(hourly.Steps());
        Assert.Equal(eur, quarters.CostEur(quarters.Steps()), 0.01 * Math.Abs(eur));
    }
}
