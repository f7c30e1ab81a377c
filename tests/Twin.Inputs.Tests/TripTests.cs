using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Inputs.Tests;

public sealed class TripTests
{
    private const string Header = "departure,arrival,km\n";

    [Theory]
    [InlineData(
        "2022-01-01 08:00,2022-01-01 17:00,30\n2022-01-01 16:00,2022-01-01 19:00,5",
        "line 3: the trip departs",
        "overlaps that of line 2"
    )]
    [InlineData("2022-01-01 08:00,2022-01-01 07:00,30", "line 2", "before it departs")]
    [InlineData("2022-01-01 08:00,2022-01-01 17:00,-3", "line 2", "'-3'")]
    [InlineData("2022-01-01 08:00,2022-01-01 17:00,", "line 2", "km")]
    [InlineData("2022-01-01 08:00,2022-01-01 17:00,3\n2022-01-02 08:00,,3", "line 3", "not a date and time")]
    [InlineData("2022-06-01 08:00,2022-06-01 17:00,3", "2022-06-01", "no year of them meets")]
    public void A_bad_trip_is_refused_with_its_line(string rows, string where, string why) =>
        Given.Refused(() => Resolve(Header + rows), where, why);

    [Theory]
    [InlineData(Header + "2022-01-01T07:20Z,2022-01-01T15:40Z,16.09344")]
    [InlineData("Km;Arrival;Departure\n16,09344;01.01.2022 17:00;01.01.2022 08:00")]
    [InlineData("date,start time,end time,distance (miles)\n2022-01-01,08:00,17:00,10")]
    public void A_trip_is_rounded_to_the_nearest_step(string text) =>
        Assert.Equal(new Trip(8, 17, 16.09344), Assert.Single(Resolve(text).Logs[0].Trips));

    [Fact]
    public void Rounding_loses_no_distance_and_leaves_a_stay_between_trips() => Dice.Rounds(60, dice =>
        {
            var minutes = dice.Many(24, 0, 200);
            var times = minutes
                .Select(
                    (_, index) => Words.Time(Given.Seconds("2021-12-31T23:00Z") + (60 * minutes[..(index + 1)].Sum()))
                )
                .Chunk(2)
                .Where(pair => pair.Length == 2)
                .ToList();

            var trips = Resolve(Header + string.Join('\n', times.Select(pair => $"{pair[0]},{pair[1]},7")))
                .Logs[0]
                .Trips;

            Assert.Equal(7 * times.Count, trips.Sum(trip => trip.Km));
            Assert.All(trips.Index(), trip =>
                Assert.InRange(
                    trip.Item.Departure,
                    trip.Index == 0 ? 1 : trips[trip.Index - 1].Arrival + 1,
                    trip.Item.Arrival - 1
                )
            );
        });

    [Fact]
    public void A_trip_under_way_at_the_start_is_left_out_and_a_short_file_is_reported()
    {
        var inputs = Resolve(Header + "2021-12-31 20:00,2022-01-01 02:00,30\n2022-01-01 08:00,2022-01-01 17:00,5");

        Assert.Equal([new(8, 17, 5)], inputs.Logs[0].Trips);
        Given.Warned(inputs.Warnings, "under way");
        Given.Warned(inputs.Warnings, "stays at home for the rest");
    }

    [Fact]
    public void Trips_from_another_year_keep_their_weekday_and_clock_time()
    {
        var inputs = Resolve(Header + "2018-12-31 08:00,2018-12-31 17:00,30");

        Assert.Equal([new(48 + 8, 48 + 17, 30)], inputs.Logs[0].Trips);
        Given.Warned(inputs.Warnings, "another year");
    }

    [Theory]
    [InlineData("2021-01-04 08:00,2021-01-04 17:00,30\n2021-12-31 08:00,2021-12-31 17:00,1")]
    [InlineData(
        "2022-01-08 08:00,2022-01-08 17:00,1\n2023-01-02 08:00,2023-01-02 17:00,30\n2023-06-01 08:00,2023-06-01 17:00,1"
    )]
    public void Trips_that_only_touch_the_run_are_from_another_year(string rows) =>
        Assert.Equal([new(48 + 8, 48 + 17, 30)], Resolve(Header + rows).Logs[0].Trips);

    [Fact]
    public void A_trip_that_rounds_to_the_end_is_reported() =>
        Given.Warned(Resolve(Header + "2022-01-07 23:40,2022-01-07 23:55,23").Warnings, "rounds to the run's end");

    [Fact]
    public void A_sessions_energy_is_the_distance_of_the_trip_before_it()
    {
        var log =
            "plug_in,plug_out,energy_kwh\n2021-12-31 18:00,2022-01-01 08:00,3\n2022-01-01 17:00,,10\n2022-01-02 "
            + "12:00,2022-01-03 08:00,5";

        var inputs = Resolve(log, new() { KmPerKwh = 6, ChargerEfficiency = 0.5 });

        Assert.Equal([new(8, 17, 30), new(36, 37, 15)], inputs.Logs[0].Trips);
        Given.Warned(inputs.Warnings, "plug-out is missing");
    }

    [Fact]
    public void A_file_with_only_a_header_is_refused() => Given.Refused(() => Resolve(Header), "no row of a trip");

    private static RunInputs Resolve(string trips, EvSettings? ev = null) =>
        InputResolver.Resolve(
            new() { Ev = ev ?? new() },
            new()
            {
                Prices = Given.Plain("price_eur_per_mwh", "2021-12-31T23:00Z", Enumerable.Repeat(50.0, 7 * 24)),
                Trips = [Given.Text(trips)],
            }
        );
}
