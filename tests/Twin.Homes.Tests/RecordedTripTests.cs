using Twin.Contracts;

namespace Twin.Homes.Tests;

public class RecordedTripTests
{
    private static readonly Ring TenDays = Ring.Over("2022-01-01", 10);

    [Fact]
    public void Trips_may_share_a_day_touch_last_for_days_and_outlast_the_run()
    {
        var run = CarRun.Of(
            TenDays with
            {
                Recorded = [new(7, 9, 10), new(12, 13, 4), new(13, 15, 6), new(100, 180, 800), new(230, 250, 100)],
            }
        );

        Assert.Equal([new(0, 7, 7), new(9, 12, 12), new(15, 100, 100), new(180, 230, 230)], run.Stays);
        Assert.Equal([0, 5, 5, 0, 0, 0, 4, 3, 3, 0], run.DrivenKm[6..16]);
        Assert.Equal(10 + 4 + 6 + 800 + 50, run.DrivenKm.Sum(), 9);
    }

    [Theory]
    [InlineData(-5)]
    [InlineData(0)]
    public void A_trip_under_way_when_the_run_starts_is_not_made(int departure)
    {
        var run = CarRun.Of(TenDays with { Recorded = [new(departure, 30, 99), new(80, 81, 5)] });

        Assert.Equal([new(0, 80, 80), new(81, 240, 240)], run.Stays);
        Assert.Equal(5, run.DrivenKm.Sum());
    }

    [Fact]
    public void A_file_without_trips_leaves_the_car_at_home() =>
        Assert.Equal([new(0, 240, 240)], CarRun.Of(TenDays with { Recorded = [] }).Stays);

    [Fact]
    public void Uncertain_pickups_keep_every_declared_time_arrival_and_kilometre()
    {
        var random = new Random(1);
        for (var seed = 0; seed < 300; seed++)
        {
            var trips = new List<Trip>();
            for (var departure = 1 + Steps(); departure < 500; departure = trips[^1].Arrival + Steps())
            {
                trips.Add(new(departure, departure + 1 + Steps(), 1 + random.Next(300)));
            }

            var ring = Ring.Over("2024-03-20", 30) with { Seed = seed, Recorded = [.. trips] };
            var unsure = CarRun.Of(ring with { Mobility = new() { PickupUncertainty = 1 } });

            Assert.Equal(
                CarRun.Of(ring).Stays,
                unsure.Stays.Select(stay => stay with { Departure = stay.DeclaredDeparture })
            );
            Assert.Equal(trips.Sum(trip => trip.Km), unsure.DrivenKm.Sum(), 6);
        }

        int Steps() =>
            random.Next(
                random.Next(3) switch
                {
                    0 => 2,
                    1 => 12,
                    _ => 150,
                }
            );
    }

    [Fact]
    public void Homes_on_one_file_are_late_independently_and_alike_in_any_part_of_the_period()
    {
        Trip[] trips = [.. Enumerable.Range(0, 10).Select(day => new Trip((day * 24) + 7, (day * 24) + 17, 30))];
        var ring = TenDays with
        {
            Recorded = trips,
            Homes = 2,
            Mobility = new() { PickupUncertainty = 0.5 },
        };
        var later = ring with
        {
            Timeline = Ring.Over("2022-01-03", 8).Timeline,
            Recorded = [.. trips[2..].Select(trip => new Trip(trip.Departure - 48, trip.Arrival - 48, trip.Km))],
        };

        Assert.NotEqual(CarRun.Of(ring, 0).Stays, CarRun.Of(ring, 1).Stays);
        Assert.Equal(CarRun.Of(ring).Stays[3..], CarRun.Of(later).Stays[1..].Select(stay => CarRun.Shift(stay, 48)));
    }
}
