using NodaTime;
using Twin.Contracts;

namespace Twin.Homes.Tests;

public class ClockTests
{
    [Theory]
    [InlineData("2024-03-30", 60, 12)]
    [InlineData("2024-10-26", 60, 14)]
    [InlineData("2024-06-01", 60, 13)]
    [InlineData("2024-03-30", 15, 48)]
    [InlineData("2024-10-26", 30, 28)]
    public void Parked_from_18_to_7_follows_the_clock(string date, int stepMinutes, int steps)
    {
        var night = CarRun.Of(Ring.Over(date, 3, stepMinutes) with { Mobility = Daily(7, 18) }).Stays[1];

        Assert.Equal(18 * 60 / stepMinutes, night.Arrival);
        Assert.Equal(steps, night.Departure - night.Arrival);
    }

    [Theory]
    [InlineData("2024-03-31", 8)]
    [InlineData("2024-10-27", 10)]
    public void A_skipped_time_is_the_change_and_a_repeated_one_is_its_first(string date, int quarter) =>
        Assert.Equal(quarter, CarRun.Of(Ring.Over(date, 1, 15) with { Mobility = Daily(2.5, 18) }).Stays[0].Departure);

    [Theory]
    [InlineData("Europe/Stockholm")]
    [InlineData("America/Santiago")]
    [InlineData("Australia/Lord_Howe")]
    [InlineData("Asia/Kathmandu")]
    [InlineData("Pacific/Kiritimati")]
    [InlineData("Pacific/Pago_Pago")]
    public void Trips_keep_their_clock_times_all_year(string zone)
    {
        var ring = Ring.Over("2024-01-01", 366, 15, zone) with { Mobility = Daily(6.7, 17.1) };
        var stays = CarRun.Of(ring).Stays;

        Assert.Equal(367, stays.Length);
        Assert.All(stays[..^1], stay =>
            Assert.Equal(new LocalTime(6, 45), ring.Timeline.LocalStartOf(stay.Departure).TimeOfDay)
        );
        Assert.All(stays[1..], stay =>
            Assert.Equal(new LocalTime(17, 0), ring.Timeline.LocalStartOf(stay.Arrival).TimeOfDay)
        );
    }

    [Fact]
    public void A_date_that_the_zone_skips_has_no_trip() =>
        Assert.Equal(
            4 * 30,
            CarRun.Of(Ring.Over("2011-12-28", 4, 60, "Pacific/Apia") with { Mobility = Daily(7, 18) }).DrivenKm.Sum(),
            9
        );

    internal static MobilitySettings Daily(double departure, double arrival) =>
        new()
        {
            Departure = new(departure, 0, 0, 24),
            Arrival = new(arrival, 0, 0, 48),
            Km = new(30, 0, 0, 100),
        };
}
