using Twin.Contracts;
using Twin.Mobility;

namespace Twin.Homes.Tests;

public class SessionDriverTests
{
    private static readonly MobilitySettings Measured = new() { Model = MobilityModel.Sessions };

    [Theory]
    [InlineData("Europe/Stockholm", "2022-03-01", 60)]
    [InlineData("Europe/Stockholm", "2022-10-01T13:15", 15)]
    [InlineData("Pacific/Apia", "2011-12-01", 30)]
    [InlineData("America/Santiago", "1968-10-01", 60)]
    public void Every_day_sees_the_same_stays_whatever_the_habits(string zone, string start, int stepMinutes)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 10; trial++)
        {
            var ring = Ring.Over(start, 70, stepMinutes, zone) with
            {
                FirstHome = random.Next(1000),
                Ev = new() { CapacityKwh = 5 + (100 * random.NextDouble()) },
                Mobility = Measured with
                {
                    PlugInBoost = random.Next(3) / 2.0,
                    PickupUncertainty = random.Next(2) / 2.0,
                    TripRate = trial % 3 == 0 ? 0.03 : 1,
                },
            };

            Assert.NotEmpty(CarRun.Of(ring).Stays);
        }
    }

    [Fact]
    public void A_home_drives_the_same_in_any_fleet_and_period()
    {
        var alone = CarRun.Of(Ring.Over("2022-01-01", 120) with { FirstHome = 7, Mobility = Measured });
        var inFleet = CarRun.Of(Ring.Over("2022-02-01", 120) with { Homes = 9, Mobility = Measured }, place: 7);

        Assert.Equal(alone.DrivenKm[(60 * 24)..(90 * 24)], inFleet.DrivenKm[(29 * 24)..(59 * 24)]);
        Assert.True(alone.DrivenKm.Sum() > 100);
    }

    [Fact]
    public void The_boost_only_adds_stays_until_every_arrival_is_one()
    {
        CarRun With(double boost) =>
            CarRun.Of(Ring.Over("2022-01-01", 200) with { Mobility = Measured with { PlugInBoost = boost } });

        var measured = With(0);
        var half = With(0.5);
        var always = With(1);

        Assert.ProperSubset(half.Stays.ToHashSet(), measured.Stays.ToHashSet());
        Assert.ProperSubset(always.Stays.ToHashSet(), half.Stays.ToHashSet());
        Assert.Equal(measured.DrivenKm, always.DrivenKm);
        Assert.Equal(always.DrivenKm.Count(km => km == 0), always.Stays.Sum(stay => stay.Departure - stay.Arrival));
    }

    [Fact]
    public void Drivers_differ_are_away_for_days_and_plug_a_small_battery_in_more_often()
    {
        CarRun[] Street(double capacityKwh) =>
            [
                .. Enumerable
                    .Range(0, 12)
                    .Select(home =>
                        CarRun.Of(
                            Ring.Over("2022-01-01", 140) with
                            {
                                FirstHome = home,
                                Ev = new() { CapacityKwh = capacityKwh },
                                Mobility = Measured,
                            }
                        )
                    ),
            ];

        var large = Street(80);
        var small = Street(20);

        Assert.True(small.Sum(car => car.Stays.Length) > 1.3 * large.Sum(car => car.Stays.Length));
        Assert.True(large.Max(car => car.Stays.Length) > 3 * large.Min(car => car.Stays.Length));
        Assert.Contains(large.SelectMany(car => car.Stays), stay => stay.Departure - stay.Arrival > 48);
        Assert.Contains(large.SelectMany(car => car.DrivenKm.Chunk(72)), days => days.All(km => km > 0));
    }

    [Theory]
    [InlineData(-40, 1.51)]
    [InlineData(-15, 1.45)]
    [InlineData(20, 1)]
    [InlineData(32.5, 1.26)]
    [InlineData(50, 1.35)]
    public void Use_follows_the_measured_points(double tempC, double factor) =>
        Assert.Equal(factor, Consumption.FactorAt(tempC), 1e-12);
}
