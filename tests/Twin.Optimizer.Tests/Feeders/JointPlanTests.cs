using Google.OrTools.LinearSolver;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer.Tests;

public sealed class JointPlanTests
{
    private static readonly Strategy[] Planning =
    [
        Strategy.AgingAware,
        Strategy.AgingAware,
        Strategy.MinEnergyCost,
        Strategy.Unidirectional,
        Strategy.MinDegradation,
    ];

    [Theory]
    [InlineData(0, 300)]
    [InlineData(-0.12, 100)]
    public void Each_joint_plan_is_within_one_percent_of_the_joint_LPs_optimum(double shiftEurPerKwh, int feeders)
    {
        var gaps = new List<double>();
        for (var seed = 0; seed < feeders; seed++)
        {
            var street = new RandomStreets(seed).Tame(Planning);
            street = street with
            {
                SpotEurPerKwh = Array.ConvertAll(street.SpotEurPerKwh, spot => spot + shiftEurPerKwh),
            };
            var day = street.Message();
            var feeder = new FeederStep(
                day.Day.Frame,
                [.. street.Homes.Select((_, home) => new HomeDispatcher(day, home))],
                street.Limits!
            );
            var program = new JointProgram(feeder, street.Steps);
            feeder.Pose(0, PlanningSolver.Auto, new());
            if (!feeder.OwnPlansFit(street.Steps) && program.Pose(new()))
            {
                JointLp.Plan(program);
                var optimum = Cost(program);
                new Decomposition(program, Crew.Alone).Plan();
                var found = Cost(program);

                Assert.Equal(optimum.OverloadKwh, found.OverloadKwh, 1e-4);
                gaps.Add((found.Eur - optimum.Eur) / Math.Abs(optimum.Eur));
                Assert.True(gaps[^1] <= 0.01, $"seed {seed}: {found.Eur} against {optimum.Eur}");
            }
        }

        Assert.True(gaps.Count > feeders / 2, "the limits should bind");
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{gaps.Count} plans, gap at most {gaps.Max():P3}, mean {gaps.Average():P3}"
        );
    }

    [Fact]
    public void A_whole_day_costs_the_same_with_either_solver()
    {
        var streets = Enumerable
            .Range(0, 12)
            .Select(seed => new RandomStreets(seed).Tame(Strategy.MinEnergyCost))
            .ToList();

        var referee = streets.Sum(street => (street with { Solver = PlanningSolver.OrTools }).EnergyEur());

        Assert.Equal(referee, streets.Sum(street => street.EnergyEur()), 0.01 * Math.Abs(referee));
    }

    [Fact]
    public void With_foresight_the_shortfall_is_the_least_that_any_schedule_has()
    {
        var shortStreets = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var street = new RandomStreets(seed).Tame(
                Strategy.Unidirectional,
                Strategy.MinDegradation,
                Strategy.Uncontrolled
            );
            street = street.Limited(street.Homes.Length * 1.7) with
            {
                Homes = Array.ConvertAll(street.Homes, home =>
                    home with
                    {
                        Setup = home.Setup with { Ev = home.Setup.Ev with { ChargerEfficiency = 1 } },
                    }
                ),
            };
            var day = street.Run();

            Assert.True(
                Math.Abs(LeastShortfallKwh(street) - day.ShortfallKwh.Sum()) < 1e-3,
                $"seed {seed}: {day.ShortfallKwh.Sum()} against {LeastShortfallKwh(street)}"
            );
            Assert.Equal(day.ShortfallKwh.Sum(), day.Figures.DeniedKwh.Sum(), 1e-3);
            shortStreets += day.ShortfallKwh.Sum() > 0 ? 1 : 0;
        }

        Assert.InRange(shortStreets, 20, 180);
    }

    // Worked out from the plans' moves alone, not taken from either solver.
    private static (double Eur, double OverloadKwh) Cost(JointProgram program)
    {
        var eur = program.Cars.Sum(car => car.Problem.WeighedEur(car.Plan));
        var overloadKwh = 0.0;
        for (var t = 0; t < program.Rows; t++)
        {
            var netKwh = program
                .Cars.Where(car => t < car.Problem.Count)
                .Sum(car => car.Problem.Steps[t].NetKwh(car.Plan[t]));
            var outlets = program.Outlets(t).ToArray();
            var takenKwh = Math.Clamp(netKwh, outlets[0].NetKwh, outlets[^1].NetKwh);
            var (from, to) = outlets.Zip(outlets.Skip(1)).First(pair => takenKwh <= pair.Second.NetKwh);
            eur +=
                from.Eur
                + (
                    to.NetKwh > from.NetKwh
                        ? (to.Eur - from.Eur) * (takenKwh - from.NetKwh) / (to.NetKwh - from.NetKwh)
                        : 0
                );
            overloadKwh += Math.Abs(netKwh - takenKwh);
        }

        return (eur, overloadKwh);
    }

    private static double LeastShortfallKwh(Street street)
    {
        using var solver = Solver.CreateSolver("GLOP");
        var meters = street.Message().Meters;
        var rows = Enumerable
            .Range(0, street.Steps)
            .Select(t =>
                solver.MakeConstraint(
                    0,
                    Math.Max(
                        0,
                        (street.Limits!.ImportKw[t] * street.StepHours)
                            - meters.Sum(meter => meter.LoadKwh[t] - meter.PvKwh[t])
                    )
                )
            )
            .ToList();
        foreach (var home in street.Homes)
        {
            var need = solver.MakeConstraint(
                (home.Setup.Ev.TargetSoe - home.Soe) * home.Setup.Ev.CapacityKwh,
                double.PositiveInfinity
            );
            var shortKwh = solver.MakeNumVar(0, double.PositiveInfinity, "");
            need.SetCoefficient(shortKwh, 1);
            solver.Objective().SetCoefficient(shortKwh, 1);
            foreach (var row in rows.Take(home.Departure))
            {
                var kwh = solver.MakeNumVar(0, home.Setup.Ev.ChargerKw * street.StepHours, "");
                need.SetCoefficient(kwh, 1);
                row.SetCoefficient(kwh, 1);
            }
        }

        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return solver.Objective().Value();
    }
}
