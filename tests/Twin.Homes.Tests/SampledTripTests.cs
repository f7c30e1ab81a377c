using Twin.Contracts;

namespace Twin.Homes.Tests;

public class SampledTripTests
{
    private static readonly Ring Decade = Ring.Over("2022-01-01", 3650, 15);
    private static readonly Ring Year = Ring.Over("2022-01-01", 365);

    [Fact]
    public void Trips_have_the_papers_times_and_distances_and_drive_evenly()
    {
        var run = CarRun.Of(Decade);
        var trips = run.Stays.Zip(run.Stays[1..], (before, after) => before.Departure..after.Arrival).ToArray();
        double[] departures = [.. trips.Select(trip => ClockHours(trip.Start.Value))],
            arrivals = [.. trips.Select(trip => ClockHours(trip.End.Value))];
        double[] km = [.. trips.Select(trip => run.DrivenKm[trip].Sum())];

        Assert.Equal(3650, trips.Length);
        Assert.Equal(6.7, departures.Average(), 0.05);
        Assert.Equal(0.8, departures.Deviation(), 0.04);
        Assert.Equal(17, arrivals.Average(), 0.08);
        Assert.Equal(1.17, arrivals.Deviation(), 0.05);
        Assert.Equal(31.3, km.Average(), 0.6);
        Assert.Equal(9.7, km.Deviation(), 0.4);
        Assert.All(
            [
                departures.Correlation(arrivals),
                departures.Correlation(km),
                km.Autocorrelation(),
                km.Autocorrelation(365),
            ],
            r => Assert.InRange(r, -0.06, 0.06)
        );
        Assert.All(trips, trip => Assert.Single(run.DrivenKm[trip].Distinct()));

        static double ClockHours(int step) =>
            Decade.Timeline.LocalStartOf(step).TimeOfDay.TickOfDay / (double)TimeSpan.TicksPerHour;
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.002)]
    [InlineData(0.05)]
    [InlineData(0.7)]
    public void Days_have_a_trip_independently_at_the_trip_rate(double rate)
    {
        var ring = Year with
        {
            Homes = 200,
            Mobility = new() { TripRate = rate },
        };
        var days = Enumerable
            .Range(0, 365)
            .Select(day => ring.Cars(day).Select(car => car.DrivenKm.Sum() > 0).ToArray())
            .ToArray();
        var trips = days.Sum(cars => cars.Count(drives => drives));
        var twiceRunning = days.Zip(days[1..], (a, b) => a.Zip(b).Count(car => car.First && car.Second)).Sum();

        Assert.Equal(73_000 * rate, trips, 4 * Math.Sqrt(73_000 * rate * (1 - rate)));
        Assert.Equal(72_800 * rate * rate, twiceRunning, 5 * Math.Sqrt(72_800 * rate * rate));
    }

    [Fact]
    public void A_home_has_the_same_trips_in_any_fleet_and_part_of_the_period()
    {
        var habits = new MobilitySettings
        {
            TripRate = 0.6,
            PickupUncertainty = 0.3,
            PlugInRate = 0.8,
        };
        var year = CarRun.Of(Year with { Mobility = habits, FirstHome = 7 }).Stays;
        var june = CarRun.Of(Ring.Over("2022-06-01", 30) with { Mobility = habits, Homes = 100 }, place: 7).Stays[
            1..^1
        ];
        var shift = (151 * 24) - 1;

        Assert.True(june.Length > 5);
        Assert.Equal(
            year.SkipWhile(stay => stay.Arrival < june[0].Arrival + shift).Take(june.Length),
            june.Select(stay => CarRun.Shift(stay, shift))
        );
        Assert.NotEqual(year, CarRun.Of(Year with { Mobility = habits, FirstHome = 8 }).Stays);
        Assert.NotEqual(year, CarRun.Of(Year with { Mobility = habits, FirstHome = 7, Seed = 2 }).Stays);
    }

    [Fact]
    public void Changing_one_habit_leaves_the_others_alone()
    {
        var usual = CarRun.Of(Year);
        var forgetful = CarRun.Of(Year with { Mobility = new() { PlugInRate = 0.7 } });
        var rarer = CarRun.Of(Year with { Mobility = new() { TripRate = 0.5 } });
        var rarest = CarRun.Of(Year with { Mobility = new() { TripRate = 0.1 } });

        Assert.Equal(usual.Stays, CarRun.Of(Year with { Mobility = new() { Km = new(5, 1, 50, 90) } }).Stays);
        Assert.Equal(usual.DrivenKm, forgetful.DrivenKm);
        Assert.Subset(usual.Stays.ToHashSet(), forgetful.Stays.ToHashSet());
        Assert.Equal(0.7, forgetful.Stays.Length / 366.0, 0.08);
        Assert.All(rarer.DrivenKm, (km, step) => Assert.True(km == 0 || km == usual.DrivenKm[step]));
        Assert.All(rarest.DrivenKm, (km, step) => Assert.True(km == 0 || km == rarer.DrivenKm[step]));
    }

    [Fact]
    public void Four_pickups_in_five_move_evenly_within_their_share_of_the_stay()
    {
        var certain = CarRun.Of(Decade with { Mobility = ClockTests.Daily(7, 17) });
        var unsure = CarRun.Of(Decade with { Mobility = ClockTests.Daily(7, 17) with { PickupUncertainty = 0.5 } });
        double[] moves =
        [
            .. unsure
                .Stays[1..^1]
                .Select(stay =>
                    (stay.Departure - stay.DeclaredDeparture) / (double)(stay.DeclaredDeparture - stay.Arrival)
                ),
        ];

        Assert.Equal(certain.Stays, unsure.Stays.Select(stay => stay with { Departure = stay.DeclaredDeparture }));
        Assert.Equal(certain.Stays[^1], unsure.Stays[^1]);
        Assert.Equal(certain.DrivenKm.Sum(), unsure.DrivenKm.Sum(), 4);
        Assert.Equal(0.2 + (0.8 / 56), moves.Count(move => move == 0) / (double)moves.Length, 0.025);
        Assert.Equal(0, moves.Average(), 0.015);
        Assert.Equal(0.5 * Math.Sqrt(0.8 / 3), moves.Deviation(), 0.01);
        Assert.Equal((-0.5, 0.5), (moves.Min(), moves.Max()));
    }

    [Fact]
    public void A_night_shift_arrives_on_the_next_date() =>
        Assert.Equal(
            [new(0, 22, 22), new(30, 46, 46), new(54, 60, 60)],
            CarRun.Of(Ring.Over("2022-01-01", 2.5) with { Mobility = ClockTests.Daily(22, 30) }).Stays
        );

    [Fact]
    public void A_run_starts_in_a_stay_and_a_trip_cut_by_its_end_drives_its_share()
    {
        var run = CarRun.Of(Ring.Over("2022-01-01T12:00", 1) with { Mobility = ClockTests.Daily(7, 17) });

        Assert.Equal([new(0, 19, 19)], run.Stays);
        Assert.Equal(15, run.DrivenKm.Sum(), 9);
    }

    [Fact]
    public void A_car_that_never_drives_has_one_stay_and_one_never_plugged_in_has_none()
    {
        Assert.Equal(
            [new(0, 8760, 8760)],
            CarRun
                .Of(
                    Year with
                    {
                        Mobility = new()
                        {
                            TripRate = 0,
                            PickupUncertainty = 0.5,
                            PlugInRate = 0.01,
                        },
                    }
                )
                .Stays
        );
        Assert.Empty(CarRun.Of(Year with { Mobility = new() { PlugInRate = 0 } }).Stays);
    }

    [Fact]
    public void Whatever_the_habits_every_day_sees_the_same_stays_and_every_step_is_a_stay_or_a_trip()
    {
        var random = new Random(1);
        for (var i = 0; i < 600; i++)
        {
            var habits = new MobilitySettings
            {
                Departure = Gaussian(24),
                Arrival = Gaussian(Pick(24, 48)),
                TripRate = Pick(1, 1, 0.7, 0.1, 0.01),
                PickupUncertainty = Pick(0, 0.3, 1),
                PlugInRate = Pick(1, 1, 0.5),
            };
            var start = Pick("2024-03-20", "2024-10-15T13:00", "2011-12-20T06:00", "1969-12-20");
            var zone = Pick(
                "Europe/Stockholm",
                "America/Santiago",
                "Australia/Lord_Howe",
                "Pacific/Apia",
                "America/St_Johns"
            );
            var ring = Ring.Over(
                start,
                1 + (random.NextDouble() * (habits.TripRate < 0.5 ? 300 : 30)),
                Pick(60, 30, 15),
                zone
            ) with
            {
                Seed = i,
                Mobility = habits,
            };

            var run = CarRun.Of(ring);

            Assert.Equal(0, run.Stays[0].Arrival);
            var covered = run.Stays.Sum(stay => stay.Departure - stay.Arrival) + run.DrivenKm.Count(km => km > 0);
            Assert.True(habits.PlugInRate < 1 || covered == ring.Timeline.Steps);
        }

        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        TruncatedGaussian Gaussian(double most)
        {
            double[] bounds = [Pick(0, most, random.NextDouble() * most), Pick(0, most, random.NextDouble() * most)];
            return new(random.NextDouble() * most, Pick(0, 0.01, 1, 20), bounds.Min(), bounds.Max());
        }
    }
}
