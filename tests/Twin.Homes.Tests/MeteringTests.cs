using Twin.Contracts;
using Twin.Household;

namespace Twin.Homes.Tests;

public class MeteringTests
{
    public static TheoryData<string, string> Periods =>
        new()
        {
            { "2024-03-22", "Europe/Stockholm" },
            { "2024-10-18T13:00", "Europe/Stockholm" },
            { "2024-03-30", "Australia/Lord_Howe" },
            { "2011-12-22", "Pacific/Apia" },
            { "1969-12-24", "Asia/Kolkata" },
            { "2024-02-20", "Pacific/Kiritimati" },
        };

    [Fact]
    public void Each_home_gets_its_own_file_scale_and_roof()
    {
        HomeSetup[] setups =
        [
            new(),
            new()
            {
                Load = new() { Scale = 4 },
                Pv = new() { PeakKw = 20, InverterKw = 12 },
            },
        ];
        var day = new CohortDay(new("run", 0, 0), new(1, 1, 2, 3, 8, 0, 30, "UTC"), 1, 0, setups, [0, 1, 1]);
        var order = new MeterOrder(
            History: 1,
            Future: 1,
            [
                [1, 2, 3, 4],
                [5, 6, 7, 8],
            ],
            [0, 1, 0],
            [100, 500, 800, 900]
        );

        var readings = Metering.Read(new(day, [], order, null!, null!, null!)).Readings;

        Assert.Equal(
            [
                [1, 2, 3, 4],
                [20, 24, 28, 32],
                [4, 8, 12, 16],
            ],
            readings.LoadKwh
        );
        Assert.Equal(
            [
                [2.5, 4],
                [5, 6],
                [5, 6],
            ],
            readings.PvKwh
        );
        Assert.Equal([1, 2, 3, 4], order.LoadsKwh[0]);
    }

    [Theory]
    [MemberData(nameof(Periods))]
    public void Every_window_shows_exactly_the_same_load(string start, string zone)
    {
        foreach (var stepMinutes in (int[])[60, 15])
        {
            var ring = Ring.Over(start, 20, stepMinutes, zone) with { Homes = 40 };
            var whole = ring.WholeLoads();
            var random = new Random(stepMinutes);
            Assert.All(whole, load => Assert.True(load.Min() > 0));
            for (var day = 0; day < ring.Timeline.Days; day++)
            {
                var first = ring.Timeline.FirstStepOf(day);
                var end = ring.Timeline.FirstStepOf(day + 1);
                var history = random.Next(first + 1);
                var future = random.Next(ring.Timeline.Steps - end + 1);
                Assert.All(ring.Loads(day, history, future), (load, home) =>
                    Assert.True(load.SequenceEqual(whole[home].AsSpan()[(first - history)..(end + future)]))
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Periods))]
    public void Shorter_steps_hold_the_same_energy_with_sharper_peaks(string start, string zone)
    {
        var hours = (Ring.Over(start, 20, 60, zone) with { Homes = 10 }).WholeLoads();
        foreach (var parts in (int[])[2, 4])
        {
            Assert.All((Ring.Over(start, 20, 60 / parts, zone) with { Homes = 10 }).WholeLoads(), (load, home) =>
            {
                Assert.InRange(
                    load.Chunk(parts).Zip(hours[home], (steps, hour) => Math.Abs(steps.Sum() - hour)).Max(),
                    0,
                    1e-12
                );
                Assert.True(load.Deviation() * parts > 1.01 * hours[home].Deviation());
            });
        }
    }

    [Fact]
    public void A_home_has_the_same_load_in_any_fleet_and_another_at_another_seed()
    {
        var ring = Ring.Over("2022-01-01", 10);
        var alone = (ring with { FirstHome = 7 }).WholeLoads()[0];

        Assert.Equal(alone, (ring with { Homes = 1000 }).WholeLoads()[7]);
        Assert.NotEqual(alone, (ring with { FirstHome = 7, Seed = 2 }).WholeLoads()[0]);
    }
}
