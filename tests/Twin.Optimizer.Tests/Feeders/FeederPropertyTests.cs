using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer.Tests;

public sealed class FeederPropertyTests
{
    [Theory]
    [InlineData("Auto", 2500)]
    [InlineData("OrTools", 100)]
    public void Every_step_keeps_to_the_limits_that_the_houses_allow(string solver, int feeders) =>
        Assert.All(Enumerable.Range(0, feeders), seed =>
        {
            var street = new RandomStreets(seed).Wild() with { Solver = Enum.Parse<PlanningSolver>(solver) };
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
