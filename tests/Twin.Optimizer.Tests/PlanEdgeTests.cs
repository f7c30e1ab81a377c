using Twin.Contracts;
using static Twin.Optimizer.Tests.Given;

namespace Twin.Optimizer.Tests;

public sealed class PlanEdgeTests
{
    private static readonly EvSettings Full = Car with { TargetSoe = 0.9 };

    public static TheoryData<string> Solvers => Plans.Solvers;

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Pv_that_would_be_sold_at_a_loss_is_curtailed(string solver)
    {
        var flows = Plans.Checked(Stay(0.9, 1, spot: -0.02, loadKwh: 1, pvKwh: 5, Full), solver).Flows;
        Assert.Equal((1, 4, 0), (flows.PvToHomeKwh[0], flows.PvCurtailedKwh[0], flows.PvToGridKwh[0]));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Pv_is_not_curtailed_for_nothing(string solver) =>
        Assert.Equal(
            [0],
            Plans.Checked(Stay(0.9, 1, spot: 0, loadKwh: 1, pvKwh: 5, Full), solver).Flows.PvCurtailedKwh
        );

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Pv_is_curtailed_when_import_is_paid_for(string solver)
    {
        var flows = Plans.Checked(Stay(0.9, 1, spot: -0.3, loadKwh: 1, pvKwh: 5, Full), solver).Flows;
        Assert.Equal((1, 5), (flows.GridToHomeKwh[0], flows.PvCurtailedKwh[0]));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_full_battery_burns_no_energy_for_pay(string solver)
    {
        var plan = Plans.Checked(Stay(0.9, 1, spot: -0.3, ev: Full with { ChargerEfficiency = 0.9 }), solver);
        Assert.Equal((0.9, 0), (plan.Soe[0], plan.EnergyCostEur));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_floor_out_of_reach_gives_a_shortfall(string solver)
    {
        var slow = Plans.Checked(Stay(0.05, 1, ev: Car with { ChargerKw = 2 }), solver);
        Assert.Equal([2], slow.VehicleKwh());
        Assert.Equal(43, slow.ShortfallKwh, 1e-9);

        var brief = Plans.Checked(Stay(0.36, 2, ev: Car with { CapacityKwh = 59 }), solver);
        Assert.Equal([11, 11], brief.VehicleKwh());
        Assert.Equal(3.96, brief.ShortfallKwh, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void The_house_is_served_past_the_fuse_and_the_car_is_not(string solver)
    {
        var stay = Stay(0.5, 1, loadKwh: 9);
        var plan = Plans.Checked(stay with { Home = stay.Home with { Grid = new() { ImportLimitKw = 6 } } }, solver);
        Assert.Equal((9, 0.5), (plan.Flows.GridToHomeKwh[0], plan.Soe[0]));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void One_price_moves_nothing(string solver) =>
        Assert.Equal(Repeat(0.8, 6), Plans.Checked(Stay(0.8, 6), solver).Soe);

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Where_plans_tie_the_smallest_first_move_wins(string solver)
    {
        var stay = Stay(0.55, 4);
        var free = stay with
        {
            V2gEurPerKwh = stay.BuyEurPerKwh,
            Home = stay.Home with { Battery = new() { ReplacementEurPerKwh = 0 } },
        };
        Assert.Equal([0, 0, 4, 11], Plans.Checked(free, solver).VehicleKwh());
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_car_above_its_ceiling_may_stay_there_but_not_return(string solver)
    {
        Assert.Equal([0, 0], Plans.Checked(Stay(0.95, 2, spot: -0.3), solver).VehicleKwh());
        Assert.Equal([-11, 8], Plans.Checked(Stay(0.95, [0.5, -0.3]), solver).VehicleKwh());
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void One_cheap_quarter_takes_what_the_charger_gives_in_it(string solver) =>
        Assert.Equal(
            [0, 2.75, 0, 0],
            Plans.Checked(Stay(0.8 - (2.75 / 60), [0.1, 0.09, 0.1, 0.1]) with { StepMinutes = 15 }, solver).VehicleKwh()
        );

    [Fact]
    public void Uncontrolled_charging_runs_flat_out_to_the_target_within_the_fuse()
    {
        var stay = Stay(0.5, [0.9, -0.02, 0.1, 0.1], strategy: Strategy.Uncontrolled) with
        {
            LoadKwh = [1, 1, 1, 1],
            PvKwh = [0, 14, 0, 0],
        };
        var plan = Plans.Checked(
            stay with
            {
                Home = stay.Home with
                {
                    Grid = new() { ImportLimitKw = 6 },
                    Pv = new() { CurtailWhenNegative = true },
                },
            }
        );
        Assert.Equal([5, 11, 2, 0], plan.VehicleKwh());
        Assert.Equal([0, 2, 0, 0], plan.Flows.PvCurtailedKwh);
    }
}
