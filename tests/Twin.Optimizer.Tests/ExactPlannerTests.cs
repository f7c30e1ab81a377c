using Twin.BatteryTwin;
using Twin.Benchmarks;
using Twin.Contracts;

namespace Twin.Optimizer.Tests;

public sealed class ExactPlannerTests
{
    private static readonly StayToPlan[] Stays =
    [
        .. Enumerable
            .Range(0, 500)
            .Select(seed => seed < 5 ? RandomStays.TwoDaysNonConvex(seed) : RandomStays.Of(seed)),
    ];

    [Fact]
    public void A_used_planner_gives_a_new_ones_plan_to_the_bit_and_the_same_first_move_alone()
    {
        var used = new ExactPlanner();
        Assert.All(Stays.Select(Pose), problem =>
        {
            var plan = Plan(new(), problem, problem.Count);
            Assert.Equal(plan, Plan(used, problem, problem.Count));
            Assert.Equal(plan[..1], Plan(used, problem, 1));
        });
    }

    [Fact]
    public void Once_its_buffers_have_grown_planning_allocates_nothing()
    {
        var planner = new ExactPlanner();
        var problems = Array.ConvertAll(Stays, Pose);
        var first = new StepMove[1];
        long Bytes()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var problem in problems)
            {
                planner.Plan(problem, first);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.True(Bytes() > 0);
        Assert.Equal(0, Bytes());
    }

    [Fact]
    public void An_adder_steers_a_plan_as_the_same_change_in_every_price_does() =>
        Assert.All(Stays.Where(stay => stay.Home.Strategy != Strategy.MinDegradation), stay =>
        {
            static double Adder(int step) => 0.07 * ((step % 5) - 2);
            static double[] Moved(double[] prices) => [.. prices.Select((price, step) => price + Adder(step))];
            var steered = Pose(stay);
            for (var step = 0; step < steered.Count; step++)
            {
                steered.Steps[step].AdderEurPerKwh = Adder(step);
            }

            var moved = Pose(
                stay with
                {
                    BuyEurPerKwh = Moved(stay.BuyEurPerKwh),
                    SellEurPerKwh = Moved(stay.SellEurPerKwh),
                    V2gEurPerKwh = Moved(stay.V2gEurPerKwh),
                }
            );
            Assert.Equal(
                moved.WeighedEur(Plan(new(), moved, moved.Count)),
                steered.WeighedEur(Plan(new(), steered, steered.Count)),
                1e-9
            );
        });

    [Fact]
    public void Halving_a_curve_keeps_its_ends()
    {
        Knot[] curve = [new(0, 0, 1), new(1, 1, 3), new(2, 4, -1), new(4, 2, 0)];
        var knots = Curves.Halve(curve);
        Assert.Equal([new(0, 0, 2), new(2, 4, -1), new(4, 2, 0)], curve[..knots]);
    }

    private static StayProblem Pose(StayToPlan stay) => StayPlanning.Pose(WearPricing.Price(stay));

    private static StepMove[] Plan(ExactPlanner planner, StayProblem problem, int steps)
    {
        var moves = new StepMove[steps];
        planner.Plan(problem, moves);
        return moves;
    }
}
