using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer.Tests;

public sealed class FeederPropertyTests
{
    [Theory]
    [InlineData("Auto", 2500, false)]
    [InlineData("Auto", 1500, true)]
    [InlineData("OrTools", 100, false)]
    [InlineData("OrTools", 20, true)]
    public void Every_step_keeps_to_the_chargers_and_to_the_limits_that_the_houses_allow(
        string solver,
        int feeders,
        bool realChargers
    ) => Assert.All(Enumerable.Range(0, feeders), seed =>
        {
            var random = new RandomStreets(seed);
            var street = random.Wild() with { Solver = Enum.Parse<PlanningSolver>(solver) };
            street = realChargers ? random.WithRealChargers(street) : street;
            var day = street.Run();
            for (var step = 0; step < street.Steps; step++)
            {
                var housesKw = street
                    .Homes.Zip(day.Homes, (home, booked) =>
                        Math.Max(
                            (booked.Steps[step].LoadKwh - booked.Steps[step].PvKwh) / street.StepHours,
                            -home.Setup.Grid.ExportLimitKw ?? double.NegativeInfinity
                        )
                    )
                    .Sum();
                Assert.InRange(
                    day.NetKw[step],
                    -street.Limits!.ExportKw[step] - 1e-7,
                    Math.Max(housesKw, street.Limits.ImportKw[step]) + 1e-7
                );
            }
        });

    [Fact]
    public void A_limit_that_never_binds_changes_no_bit() => Assert.All(Enumerable.Range(0, 400), seed =>
        {
            var street = new RandomStreets(seed).Wild();

            Assert.Equal(
                (street with { Limits = null }).Run().Steps(),
                street.Limited(60 * street.Homes.Length, 60 * street.Homes.Length).Run().Steps()
            );
        });

    [Fact]
    public void With_foresight_limits_just_above_the_homes_own_peaks_change_no_bit() =>
        Assert.All(Enumerable.Range(0, 200), seed =>
        {
            var street = new RandomStreets(seed).Tame(Enum.GetValues<Strategy>());
            var alone = (street with { Limits = null }).Run();

            Assert.Equal(
                alone.Steps(),
                street
                    .Limited(Math.Max(0, alone.NetKw.Max()) + 1e-6, Math.Max(0, -alone.NetKw.Min()) + 1e-6)
                    .Run()
                    .Steps()
            );
        });

    [Fact]
    public void A_day_taken_up_again_after_pinned_steps_is_the_same_day() =>
        Assert.All(Enumerable.Range(0, 300), seed =>
        {
            var street = new RandomStreets(seed).Wild();
            var whole = street.Run();

            Assert.Equal(
                whole.Steps(),
                street.Run(Pinning.First(street.Steps / 2, whole.Homes, [whole.Figures])).Steps()
            );
        });

    [Fact]
    public void A_crowded_day_is_the_same_on_any_number_of_cores_and_from_any_pinned_step() =>
        Assert.All(Enumerable.Range(0, 6), seed =>
        {
            var random = new RandomStreets(seed);
            var street = seed % 2 == 0 ? random.Crowded(24) : random.OnNetwork(random.Crowded(16));
            var whole = street.Run();

            Assert.NotEqual((street with { Limits = null }).Run().Steps(), whole.Steps());
            Assert.Equal(whole.Steps(), (street with { Crew = new(() => 3) }).Run().Steps());
            Assert.Equal(whole.Steps(), street.Run(Pinning.First(3 + seed, whole.Homes, [whole.Figures])).Steps());
        });

    [Fact]
    public void No_step_depends_on_when_an_absent_car_will_really_come_and_go() =>
        Assert.All(Enumerable.Range(0, 300), seed =>
        {
            var street = new RandomStreets(seed).Wild();
            var half = street.Steps / 2;
            var other = street with
            {
                Homes = Array.ConvertAll(street.Homes, home =>
                    home.Arrival < half ? home : home with { Arrival = half, Departure = street.Steps }
                ),
            };

            Assert.Equal(street.Run().Steps(half), other.Run().Steps(half));
        });
}
