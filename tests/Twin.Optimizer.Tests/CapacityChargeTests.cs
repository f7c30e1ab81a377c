using Twin.BatteryTwin;
using Twin.Benchmarks;
using Twin.Contracts;
using Twin.Kernel;
using static Twin.Optimizer.Tests.Given;

namespace Twin.Optimizer.Tests;

public sealed class CapacityChargeTests
{
    private const double Need22Kwh = 0.8 - (22.0 / 60);

    public static TheoryData<string> Solvers => Plans.Solvers;

    [Theory]
    [MemberData(nameof(Solvers))]
    public void With_no_peak_yet_the_need_is_spread_evenly_and_the_objective_holds_the_charge(string solver)
    {
        var plan = Plans.Checked(Charged(Stay(Need22Kwh, 4), 30, []), solver);
        Assert.Equal(Repeat(5.5, 4), plan.VehicleKwh());
        Assert.InRange(plan.ObjectiveEur - plan.EnergyCostEur - (30 * 5.5 / 3), 0, 0.2);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_run_spreads_it_too_on_the_first_of_a_month(string solver)
    {
        var home = Home(40 * 24, date: "2024-06-01") with
        {
            Setup = new() { Ev = Car with { InitialSoe = Need22Kwh } },
            Trips = [new(4, 40 * 24, 0)],
        };
        Assert.Equal(Repeat(5.5, 4), home.Charged(3.3).With(solver).Steps()[..4].VehicleKwh());
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Up_to_the_lowest_counted_peak_is_free(string solver) =>
        Assert.Equal([0, 6, 8, 8], Plans.Checked(Charged(Stay(Need22Kwh, 4), 30, [12, 9, 8]), solver).VehicleKwh());

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_peak_is_raised_when_that_pays(string solver) =>
        Assert.Equal(
            [11, 11, 0, 0],
            Plans
                .Checked(
                    Charged(Stay(Need22Kwh, [0.1, 0.1, 0.9, 0.9], strategy: Strategy.Unidirectional), 3, [8, 8, 8]),
                    solver
                )
                .VehicleKwh()
        );

    [Theory]
    [MemberData(nameof(Solvers))]
    public void An_hour_counts_by_its_weight(string solver)
    {
        var stay = Charged(Stay(0.8 - (21.0 / 60), 4), 30, []);
        Assert.Equal(
            [2.5, 2.5, 5, 11],
            Plans
                .Checked(
                    Changed(stay, charge =>
                        charge with
                        {
                            Slots = [new(0, 0, 0), new(1, 0, 0), new(2, 0, 0, 0.5), new(3, 0, 0, 0)],
                        }
                    ),
                    solver
                )
                .VehicleKwh()
        );
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_new_month_starts_without_peaks(string solver)
    {
        var stay = Charged(Stay(Need22Kwh, 4), 30, [9, 9, 9]);
        PeakSlot[] slots = [new(0, 0, 0), new(1, 0, 0), new(2, 1, 1), new(3, 1, 1)];
        stay = Changed(stay, charge => charge with { Slots = slots, Months = [new(30, 0), new(31, 0)] });
        Assert.Equal([9, 9, 2, 2], Plans.Checked(stay, solver).VehicleKwh());
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Peaks_are_hourly_means_and_a_run_remembers_the_hour_so_far(string solver)
    {
        var setup = new HomeSetup
        {
            Strategy = Strategy.Unidirectional,
            Battery = new() { AgeYears = 1 },
            Ev = Car with { InitialSoe = 0.8 - (7.0 / 60) },
        };
        var home = Home(8, stepMinutes: 15) with
        {
            Setup = setup,
            SpotEurPerKwh = [0.05, 0.08, 0.1, 0.1, 0.1, 0.05, 0.1, 0.08],
        };
        var vehicleKwh = home.Charged(30).With(solver).Steps().Select(step => Math.Round(step.VehicleKwh, 3));
        Assert.Equal([2.75, 0.75, 0, 0, 0, 2.75, 0, 0.75], vehicleKwh);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_peak_that_the_house_set_earlier_today_is_free(string solver)
    {
        var home = Home(6) with
        {
            Setup = new() { Ev = Car with { InitialSoe = Need22Kwh } },
            LoadKwh = [0, 8, 0, 0, 0, 0],
        };
        home = home with { Tamper = day => day with { Cars = [day.Cars[0] with { Stays = [new(2, 6, 6)] }] } };
        Assert.Equal([0, 0, 0, 6, 8, 8], home.Charged(30).With(solver).Steps().VehicleKwh());
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Room_is_left_for_the_house_in_the_hour_in_which_the_car_leaves(string solver)
    {
        var setup = new HomeSetup { Strategy = Strategy.Unidirectional, Ev = Car with { InitialSoe = 0.7 } };
        var steps = (Home(8, stepMinutes: 15) with { Setup = setup, LoadKwh = Repeat(0.5, 8), Trips = [new(6, 8, 0)] })
            .Charged(30)
            .With(solver)
            .Steps();
        Assert.Equal([5, 5], steps.Chunk(4).Select(hour => Math.Round(hour.Sum(step => Flows.Of(step).ImportKwh), 6)));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_peak_of_a_quarter_hour_spreads_the_need_over_the_quarters(string solver)
    {
        var stay = Charged(Stay(0.8 - (2.75 / 60), 4) with { StepMinutes = 15 }, 4, []);
        PeakSlot[] slots = [new(0, 0, 0), new(1, 0, 0), new(2, 0, 0), new(3, 0, 0)];
        var plan = Plans.Checked(
            Changed(stay, charge => charge with { Minutes = 15, Peaks = 1, Slots = slots }),
            solver
        );
        Assert.Equal(Repeat(2.75 / 4, 4), plan.VehicleKwh());
        Assert.Equal(11, plan.ObjectiveEur - plan.EnergyCostEur, 0.05);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void Two_charges_are_planned_for_at_once(string solver)
    {
        // The first two hours bear both, so they take only what the last two cannot.
        var stay = Charged(Stay(0.8 - (26.0 / 60), 4), 3, []);
        PeakSlot[] slots = [new(0, 0, 0), new(1, 0, 0), new(2, 0, 0, 0), new(3, 0, 0, 0)];
        var evening = new StayPeak(stay.Peaks[0].Charge with { EurPerKw = 30, Slots = slots }, []);
        Assert.Equal(
            [2, 2, 11, 11],
            Plans.Checked(stay with { Peaks = [.. stay.Peaks, evening] }, solver).VehicleKwh()
        );
    }

    [Theory]
    [InlineData("Auto", 1.4, 4.99, 17)]
    [InlineData("OrTools", 1.4, 4.99, 17)]
    [InlineData("Auto", 2.4, 9.9, 28)]
    [InlineData("OrTools", 2.4, 9.9, 28)]
    public void A_car_stays_under_a_step_while_that_costs_less_than_the_step(
        string solver,
        double laterSpot,
        double firstKwh,
        double chargeEur
    )
    {
        // Staying under 5 kW moves 4.91 kWh to the later hour, for €8 or €14.
        var stay = Stay(0.8 - (9.9 / 60), [0.1, laterSpot], strategy: Strategy.Unidirectional);
        stay = Changed(Charged(stay, 0, []), charge => charge with { Peaks = 1, Steps = [new(2, 17), new(5, 28)] });
        var plan = Plans.Checked(stay, solver);
        Assert.Equal(firstKwh, plan.VehicleKwh()[0]);
        Assert.Equal(chargeEur, plan.ObjectiveEur - plan.EnergyCostEur, 0.1);
    }

    [Fact]
    public void Today_does_not_use_up_the_mean_that_the_days_to_come_will_need()
    {
        var stay = Charged(Stay(0.8 - (12.0 / 60), [0.1, 3, 4], strategy: Strategy.Unidirectional), 0, []);
        stay = Changed(stay, charge =>
            charge with
            {
                Steps = [new(0, 10), new(5, 900), new(100, 901)],
                Months = [new(30, 30)],
            }
        );
        Assert.Equal([4.49, 4.49, 3.02], Plans.Checked(stay).VehicleKwh());
    }

    [Fact]
    public void Plans_under_random_charges_come_close_to_the_referee()
    {
        var stays = Enumerable.Range(0, 100).Select(seed => RandomStays.WithPeaks(RandomStays.Of(seed), seed));
        var gapsEur = stays
            .Where(stay => stay.LoadKwh.Length < 20 || stay.Peaks.All(peak => peak.Charge.Steps is []))
            .Where(stay => stay.Home.Strategy != Strategy.MinDegradation)
            .Select(stay => Plans.Checked(stay).ObjectiveEur - Plans.Checked(stay, "OrTools").ObjectiveEur)
            .ToArray();
        Assert.InRange(gapsEur.Average(), 0, 0.005);
        Assert.All(gapsEur, eur => Assert.InRange(eur, -1e-4, 0.15));
    }

    [Fact]
    public void A_used_planner_gives_a_new_ones_plan_to_the_bit_and_the_same_first_move_alone()
    {
        var used = new Planner();
        Assert.All(Enumerable.Range(0, 300), seed =>
        {
            var stay = RandomStays.WithPeaks(
                seed % 3 == 0 ? RandomStays.Of(seed) : RandomStays.WithCharger(seed),
                seed
            );
            var problem = StayPlanning.Pose(WearPricing.Price(stay));
            StepMove[] Plan(Planner planner, int steps)
            {
                var moves = new StepMove[steps];
                planner.Plan(problem, PlanningSolver.Auto, moves);
                return moves;
            }

            var plan = Plan(new(), problem.Count);
            Assert.Equal(plan, Plan(used, problem.Count));
            Assert.Equal(plan[..1], Plan(used, 1));
        });
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(3.3)]
    public void Over_the_reference_year_heeding_the_charge_costs_less_than_ignoring_it(double eurPerKwMonth)
    {
        var ignoring = OneHome.Read(Checkout.Shared("cases/year"));
        var heeding = ignoring.Charged(eurPerKwMonth);
        var heededEur = heeding.CostEur(heeding.Steps());
        var ignoredEur = heeding.CostEur(ignoring.Steps());
        Assert.True(heededEur < ignoredEur, $"{heededEur} is not below {ignoredEur}");
    }

    private static StayToPlan Charged(StayToPlan stay, double eurPerKwMonth, double[] earlierKw)
    {
        var charge = new PeakOrder
        {
            EurPerKw = eurPerKwMonth,
            Peaks = 3,
            Slots = [.. stay.LoadKwh.Select((_, step) => new PeakSlot(step * stay.StepMinutes / 60, 0, 0))],
            Months = [new(30, 0)],
        };
        return stay with { Peaks = [new(charge, earlierKw)] };
    }

    private static StayToPlan Changed(StayToPlan stay, Func<PeakOrder, PeakOrder> change) =>
        stay with
        {
            Peaks = [stay.Peaks[0] with { Charge = change(stay.Peaks[0].Charge) }],
        };
}
