using Twin.BatteryTwin;
using Twin.Benchmarks;
using Twin.Contracts;

namespace Twin.Optimizer.Tests;

public sealed class PastPickupTests
{
    [Fact]
    public void The_solvers_agree_on_random_stays_that_value_what_the_car_leaves_with()
    {
        var leftFuller = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var problem = Pose(seed);
            var plainKwh = EndKwh(problem, Plan(problem, PlanningSolver.Auto));
            var knotKwh = 0.85 * problem.Terms.CapacityKwh;
            var slope = -0.05 * (1 + (seed % 10)) * problem.Terms.EnergyWeight;
            problem.Leaving =
            [
                new(0, 0, slope),
                new(knotKwh, slope * knotKwh, slope / 3),
                new(double.PositiveInfinity, 0, 0),
            ];

            var plan = Plan(problem, PlanningSolver.Auto);

            Assert.Equal(problem.WeighedEur(Plan(problem, PlanningSolver.OrTools)), problem.WeighedEur(plan), 1e-4);
            leftFuller += EndKwh(problem, plan) > plainKwh + 0.1 ? 1 : 0;
        }

        Assert.InRange(leftFuller, 30, 300);
    }

    [Theory]
    [InlineData(-17, -7, 200, 17, 10)] // Away from 07:00 to 17:00.
    [InlineData(-5, -2, 200, 22, 15)] // Back at 22:00, whenever it left.
    [InlineData(-65, -7, 200, 65, 58)] // Two nights away.
    [InlineData(-65, -7, 60, 41, 58)] // The same, where the prices end sooner.
    [InlineData(-41, -17, 200, 31, 24)] // A whole day away.
    public void The_next_stay_is_expected_at_the_hour_of_an_earlier_one(
        int left,
        int cameHome,
        int pricedSteps,
        int arrival,
        int awaySteps
    )
    {
        var habit = new Homecoming(left, Km: 30, cameHome, NextDeparture: cameHome + 12);

        var next = NextStay.Like(habit, pickup: 7, pricedSteps, stepsPerDay: 24);

        Assert.Equal(new NextStay(arrival, arrival + 12, awaySteps, Steps: 12, Km: 30), next);
    }

    private static StayProblem Pose(int seed) =>
        StayPlanning.Pose(WearPricing.Price(RandomStays.Of(seed) with { Peaks = [] }));

    private static double EndKwh(StayProblem problem, StepMove[] moves) =>
        problem.StartKwh + moves.Sum(move => problem.Terms.ToBattery(move.VehicleKwh));

    private static StepMove[] Plan(StayProblem problem, PlanningSolver solver)
    {
        var moves = new StepMove[problem.Count];
        Planner.OfThread.Plan(problem, solver, moves);
        return moves;
    }
}
