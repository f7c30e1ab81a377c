using Twin.BatteryTwin;
using Twin.Benchmarks;
using Twin.Contracts;

namespace Twin.Optimizer.Tests;

public sealed class ReservePlannerTests
{
    private const double Tolerance = 1e-6;

    private static readonly EvSettings RealCar = Given.Car with { OverheadKw = 0.2, MinKw = 1.38 };

    [Fact]
    public void Random_stays_are_within_a_hundredth_of_the_integer_optimum()
    {
        var planner = new ReservePlanner();
        var gapsEur = 0.0;
        var sizesEur = 0.0;
        for (var seed = 0; seed < 24; seed++)
        {
            var stay = ReserveStay.Of(seed);
            var bestEur = ReserveProgram.ObjectiveEur(stay);

            var gapEur = stay.ObjectiveEur(stay.Plan(planner)) - bestEur;

            // Pay and cost may cancel, so that a hundredth of one stay's objective is nothing.
            Assert.InRange(gapEur, -1e-4, Math.Max(0.01 * Math.Abs(bestEur), 0.05));
            gapsEur += gapEur;
            sizesEur += Math.Abs(bestEur);
        }

        Assert.InRange(gapsEur / sizesEur, 0, 0.01);
    }

    [Fact]
    public void Every_step_of_any_stay_keeps_the_rules_of_power_and_energy()
    {
        var planner = new ReservePlanner();
        var holding = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var given = RandomStays.Of(seed);
            var ev = given.Home.Ev with { FeedsGrid = seed % 7 != 0 };
            var stay = ReserveStay.Of(seed, given with { Home = given.Home with { Ev = ev } });

            var plan = stay.Plan(planner);

            foreach (var (t, planned) in plan.Index())
            {
                AssertCanMove(stay.Problem, stay.Problem.Steps[t], planned);
                AssertCanHold(stay.Problem, stay.Problem.Steps[t], planned);
            }

            holding += plan.Any(planned => planned.Held.IsAny) ? 1 : 0;
        }

        Assert.InRange(holding, 200, 300);
    }

    [Fact]
    public void A_plan_is_the_same_whatever_its_planner_has_planned_before()
    {
        var used = new ReservePlanner();
        for (var seed = 0; seed < 30; seed++)
        {
            var stay = ReserveStay.Of(seed);
            stay.Plan(used);
            var t = seed % stay.Problem.Count;
            stay.Prices[t] = new(0.2, 0);
            stay.Problem.Steps[stay.Problem.Count - 1 - t].AdderEurPerKwh = 0.1;

            Assert.Equal(stay.Plan(new()), stay.Plan(used));
        }
    }

    [Theory]
    [InlineData(0.81, 0.03, 11 / 1.2)]
    [InlineData(0.8, 0.0005, 0)]
    public void An_idle_car_stays_awake_only_where_reserve_pays_for_the_overhead(
        double soe,
        double eurPerKw,
        double heldKw
    )
    {
        var plan = Plan(Given.Stay(soe, steps: 8, ev: RealCar), new(eurPerKw, eurPerKw));

        Assert.Equal(0, plan[0].Move.VehicleKwh);
        Assert.Equal(heldKw, plan[0].Held.Up, Tolerance);
        Assert.Equal(heldKw, plan[0].Held.Down, Tolerance);
        Assert.Equal(heldKw > 0 ? -0.2 : 0, plan[0].BatteryKwh, Tolerance);
    }

    [Fact]
    public void A_one_way_car_holds_reserve_only_while_it_charges()
    {
        var stay = Given.Stay(soe: 0.6, Given.Repeat(0.1, 12), RealCar, Strategy.Unidirectional);

        var plan = Plan(stay, new(0.03, 0.03));

        Assert.All(plan, step => Assert.Equal(step.Move.VehicleKwh > 0, step.Held.IsAny));
        Assert.True(plan.Count(step => step.Held.IsAny) > 6, "It should charge slowly, to hold reserve for longer.");
    }

    private static ReservePlanStep[] Plan(StayToPlan stay, ReservePrice price) =>
        new ReserveStay(StayPlanning.Pose(WearPricing.Price(stay)), [.. stay.LoadKwh.Select(_ => price)]).Plan(new());

    private static void AssertCanMove(StayProblem problem, StayStep step, ReservePlanStep planned)
    {
        var kwh = planned.Move.VehicleKwh;
        var fills = kwh > 0 && Math.Abs(planned.LevelKwh - problem.CeilingKwh) < Tolerance;
        Assert.True(kwh == 0 || fills || Math.Abs(kwh) >= problem.Terms.Charger.LeastKwh - Tolerance);
        Assert.InRange(
            step.NetKwh(planned.Move),
            -problem.Terms.ExportLimitKwh - Tolerance,
            step.ImportLimitKwh + Tolerance
        );
        Assert.InRange(planned.LevelKwh, step.FloorKwh - Tolerance, kwh > 0 ? problem.CeilingKwh + Tolerance : 200);
    }

    private static void AssertCanHold(StayProblem problem, StayStep step, ReservePlanStep planned)
    {
        var home = problem.Terms.Setup;
        var ev = home.Ev;
        var hours = problem.Terms.StepHours;
        var (up, down) = planned.Held;
        var carKw = planned.Move.VehicleKwh / hours;
        var netKw = step.NetKwh(planned.Move) / hours;
        var discharges = home.Strategy is Strategy.AgingAware or Strategy.MinEnergyCost;
        var dischargeKw = discharges ? ev.DischargeKw ?? ev.ChargerKw : 0;
        dischargeKw = ev.FeedsGrid ? dischargeKw : Math.Clamp(netKw - carKw, 0, dischargeKw);
        var aboveFloorKwh = planned.LevelKwh - (ev.MinSoe * problem.Terms.CapacityKwh);
        var belowCeilingKwh = (ev.MaxSoe * problem.Terms.CapacityKwh) - planned.LevelKwh;
        static void AtMost(double most, double value) =>
            Assert.InRange(value, -Tolerance, Math.Max(most, 0) + Tolerance);

        AtMost(carKw + dischargeKw, up + (0.2 * down));
        AtMost(ev.ChargerKw - carKw, down + (0.2 * up));
        AtMost(aboveFloorKwh, up / (3 * ev.ChargerEfficiency));
        AtMost(belowCeilingKwh, ev.ChargerEfficiency * down / 3);
        AtMost(netKw + (home.Grid.ExportLimitKw ?? double.MaxValue), up);
        AtMost((home.Grid.ImportLimitKw ?? double.MaxValue) - netKw, down);
    }
}
