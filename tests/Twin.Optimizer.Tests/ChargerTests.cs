using System.Text.Json;
using Twin.BatteryTwin;
using Twin.Benchmarks;
using Twin.Contracts;
using Twin.Scenarios;
using static Twin.Optimizer.Tests.Given;

namespace Twin.Optimizer.Tests;

public sealed class ChargerTests
{
    private static readonly EvSettings ThreePhase = Car with { MinKw = 4.14 };

    public static TheoryData<string> Solvers => Plans.Solvers;

    [Fact]
    public void The_reference_stays_are_planned_close_to_their_integer_optimum()
    {
        var gapsEur = Array.ConvertAll(ReferenceStays(), json => GapEur(json, "Auto"));
        Assert.InRange(gapsEur.Average(), 0, 0.02);
        Assert.All(gapsEur, eur => Assert.InRange(eur, -1e-5, 0.15));
    }

    [Fact]
    public void The_referee_finds_that_optimum() =>
        Assert.All(ReferenceStays()[..15], json => Assert.Equal(0, GapEur(json, "OrTools"), 1e-5));

    [Fact]
    public void Plans_for_random_chargers_hold_balance_limits_and_the_least_power() =>
        Assert.All(Enumerable.Range(0, 1500), seed => Plans.Checked(RandomStays.WithCharger(seed)));

    [Fact]
    public void A_plan_in_one_pass_holds_them_too() => Assert.All(Enumerable.Range(0, 1000), seed =>
        {
            var stay = RandomStays.WithCharger(seed);
            stay = seed % 3 == 0 ? RandomStays.WithPeaks(stay, seed) : stay;
            var priced = WearPricing.Price(stay);
            var problem = StayPlanning.Pose(priced);
            var moves = new StepMove[problem.Count];
            Planner.OfThread.Plan(problem, PlanningSolver.Auto, moves);
            for (var t = 0; t < problem.Count; t++)
            {
                problem.Steps[t].AdderEurPerKwh = 0.2 * ((t % 3) - 1);
            }

            Planner.OfThread.Replan(problem, moves);
            Plans.Check(stay, StayPlanning.Describe(priced, problem, moves));
        });

    [Fact]
    public void The_twin_books_runs_with_random_chargers_and_no_pickup_is_missed() =>
        Assert.All(Enumerable.Range(0, 40), seed =>
        {
            var home = Busy(seed, days: 3, stepMinutes: seed % 4 == 0 ? 15 : 60);
            var ev = RandomStays.WithCharger(10 * seed).Home.Ev with
            {
                CapacityKwh = 60,
                TargetSoe = 0.8 + (seed % 2 * 0.1),
            };
            var strategy = Enum.GetValues<Strategy>()[seed % 5];
            home = home with { Setup = home.Setup with { Ev = ev, Strategy = strategy } };
            Assert.All((seed % 3 == 0 ? home.Charged(4.5) : home).Steps(), step => Assert.Equal(0, step.ShortfallKwh));
        });

    [Theory]
    [MemberData(nameof(Solvers))]
    public void The_overhead_makes_a_small_load_not_worth_serving(string solver)
    {
        var stay = Stay(0.8, [0.2, 0.2, 0.2, 0.2, 0.1], Car with { OverheadKw = 0.2 });
        var plan = Plans.Checked(stay with { LoadKwh = Repeat(0.2, 5), V2gEurPerKwh = new double[5] }, solver);
        Assert.Equal(new double[5], plan.VehicleKwh());
        Assert.Equal(0.287, plan.EnergyCostEur, 0.0005);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_small_need_is_one_step_at_the_least_power(string solver)
    {
        var stay = Stay(0.8 - (2.0 / 60), Repeat(0.1, 4), ThreePhase, Strategy.Unidirectional);
        Assert.Equal([0, 0, 0, 4.14], Plans.Checked(stay with { PvKwh = Repeat(0.5, 4) }, solver).VehicleKwh().Order());
    }

    [Theory]
    [InlineData("Auto", "AgingAware")]
    [InlineData("OrTools", "AgingAware")]
    [InlineData("Auto", "Uncontrolled")]
    public void A_step_that_ends_at_the_ceiling_may_take_less(string solver, string strategy)
    {
        var ev = ThreePhase with { TargetSoe = 0.9, OverheadKw = 0.2, DischargeKw = 0 };
        var plan = Plans.Checked(Stay(0.9 - (1.0 / 60), [0.1, 0.2], ev, Enum.Parse<Strategy>(strategy)), solver);
        Assert.Equal([1.2, 0], plan.VehicleKwh());
        Assert.Equal(0, plan.ShortfallKwh);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_car_that_may_feed_only_the_house_does_not_sell_to_make_room(string solver)
    {
        var stay = Stay(0.9, [0.1, -0.5], Car with { FeedsGrid = false }) with { LoadKwh = [1, 1] };
        Assert.Equal([-1, 1], Plans.Checked(stay, solver).VehicleKwh());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(4.6, 4.6)]
    [InlineData(20, 17)]
    public void Discharge_has_its_own_limit(double dischargeKw, double givenKwh)
    {
        var stay = Stay(0.9, [0.9, 0.1], Car with { DischargeKw = dischargeKw });
        Assert.Equal(givenKwh, -Plans.Checked(stay).VehicleKwh()[0]);
    }

    [Fact]
    public void A_dimmed_charger_limits_the_car_and_not_the_house()
    {
        var home = Home(2) with
        {
            Setup = new() { Ev = Car with { InitialSoe = 0.8 - (8.4 / 60) } },
            SpotEurPerKwh = [0.1, 0.5],
            LoadKwh = [3.6, 3.6],
            Tamper = day =>
                day with
                {
                    Dispatch = day.Dispatch with { Feeder = day.Dispatch.Feeder with { ChargerLimitKw = [4.2, 4.2] } },
                },
        };
        Assert.Equal([4.2, 4.2], home.Steps().VehicleKwh());
    }

    [Fact]
    public void Flexibility_counts_only_moves_that_the_charger_can_make()
    {
        // It may give 3 kWh or take 3 and a tenth, of which only the charge is allowed, since it ends at the ceiling.
        var ev = ThreePhase with { InitialSoe = 0.85, OverheadKw = 0.1 };
        var home = Home(1) with
        {
            Setup = new() { Ev = ev },
            SpotEurPerKwh = [0],
        };
        var feeder = home.Run()[0].Answer.Feeders[0];
        Assert.Equal(3.1, feeder.UpKw[0], 1e-9);
        Assert.Equal(0, feeder.DownKw[0]);
    }

    private static JsonElement[] ReferenceStays() =>
        Array.ConvertAll(File.ReadAllLines(Checkout.Shared("cases/chargers.jsonl")), line => JsonElement.Parse(line));

    private static double GapEur(JsonElement json, string solver)
    {
        var plan = Plans.Checked(StayReader.Read(json, []), solver);
        var expected = json.GetProperty("expected");
        Assert.Equal(expected.GetProperty("shortfallKwh").GetDouble(), plan.ShortfallKwh, 1e-3);
        return plan.ObjectiveEur - expected.GetProperty("objectiveEur").GetDouble();
    }
}
