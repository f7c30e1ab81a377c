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
        Assert.Equal([2.75, 0.75, 0, 0, 0, 2.75, 0, 0.75], home.Charged(30).With(solver).Steps().VehicleKwh());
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

    [Fact]
    public void The_solvers_agree_on_random_stays_under_a_charge() => Assert.All(Enumerable.Range(0, 500), seed =>
        {
            var (stay, draws) = (RandomStays.Of(seed), new Draws(seed, 0, 0, "charge"));
            var (peaks, firstHour, monthEnds) = (1 + (seed / 10 % 3), (int)(24 * draws.Uniform()), seed % 7 == 0);
            stay = Charged(
                stay,
                6 * draws.Uniform(),
                [
                    .. Enumerable
                        .Range(0, Math.Min(peaks, seed % 9))
                        .Select(_ => 2 + (10 * draws.Uniform()))
                        .OrderDescending(),
                ]
            );
            PeakSlot OnClock(PeakSlot slot)
            {
                var (day, hour) = Math.DivRem(firstHour + slot.Period, 24);
                var weight = seed % 4 == 0 && hour < 6 ? seed % 8 / 8.0 : 1;
                return new(slot.Period, day, monthEnds ? Math.Min(day, 1) : 0, weight);
            }

            stay = Changed(stay, charge =>
                charge with
                {
                    Peaks = peaks,
                    Slots = Array.ConvertAll(charge.Slots, OnClock),
                    Months = [new(30, 0), new(31, 0)],
                }
            );
            Assert.Equal(Plans.Checked(stay, "OrTools").ObjectiveEur, Plans.Checked(stay).ObjectiveEur, 1e-4);
        });

    [Theory]
    [InlineData(0.5)]
    [InlineData(3.3)]
    public void Over_the_reference_year_heeding_the_charge_costs_less_than_ignoring_it(double eurPerKwMonth)
    {
        var ignoring = OneHome.Read(Checkout.Shared("cases/year"));
        var heeding = ignoring.Charged(eurPerKwMonth);
        var (heededEur, ignoredEur) = (heeding.CostEur(heeding.Steps()), heeding.CostEur(ignoring.Steps()));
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
