using Twin.Inputs.Networks;
using Twin.PowerFlow;

namespace Twin.Network.Tests;

public class SolverTests
{
    private static readonly ReducedNetwork Street = new(NetworkReader.Read(Given.Street()).Model, new());

    [Fact]
    public void One_load_behind_a_resistance_has_the_voltage_of_the_quadratic_formula()
    {
        var model = Given
            .Script(
                """
                New Circuit.Stiff BasekV=0.4 R1=0 X1=0 R0=0 X0=0
                New Line.Loop Phases=1 Bus1=sourcebus.1 Bus2=b.1 RMatrix=[0.5] XMatrix=[0] CMatrix=[0] Length=1
                New Load.Home Phases=1 Bus1=b.1
                """
            )
            .Model;
        var source = 400 / Math.Sqrt(3);
        var mostKw = source * source / (4 * 0.5) / 1000;

        Assert.Equal((source + Math.Sqrt((source * source) - (4 * 0.5 * 10_000))) / 2, Given.Volts(model, 10)[0], 1e-3);
        Assert.True(new FlowSolver(new(model, new())).Solve([0.99 * mostKw], [0]));
        Assert.False(new FlowSolver(new(model, new())).Solve([1.01 * mostKw], [0]));
    }

    [Fact]
    public void The_transformer_takes_in_the_loads_and_the_losses_whatever_they_are()
    {
        var random = new Random(1);
        var solver = new FlowSolver(Street);
        for (var trial = 0; trial < 50; trial++)
        {
            var kw = Draw(random, 6);
            var kvar = Draw(random, 1);

            var flow = Snapshot.Solve(Street, kw, kvar)!;
            solver.Solve(kw, kvar);

            Assert.Equal(kw.Sum() + flow.LossesKw, flow.Transformers[0].HvKw, 1e-3);
            Assert.Equal(flow.LossesKw, solver.LossesKw, 1e-3);
            Assert.All(flow.Loads, (load, home) =>
                Assert.Equal(load.Volts[0], solver.Readings[Street.VoltageGaugesOf(home)[0]], 1e-3)
            );
        }
    }

    [Fact]
    public void A_flow_does_not_depend_on_the_one_before_it()
    {
        var kw = Draw(new(2), 6);
        var fresh = new FlowSolver(Street);
        var used = new FlowSolver(Street);
        Assert.False(used.Solve(Array.ConvertAll(kw, _ => 500.0), kw));
        Assert.All(used.Readings.ToArray(), reading => Assert.True(double.IsFinite(reading)));

        fresh.Solve(kw, kw);
        used.Solve(kw, kw);

        Assert.Equal(fresh.Readings, used.Readings);
    }

    [Fact]
    public void Sensitivities_are_those_of_the_true_flow()
    {
        const double NudgeKw = 0.02;
        var kw = Array.ConvertAll(Draw(new(3), 1), each => each + 3);
        var kvar = new double[kw.Length];
        var solver = new FlowSolver(Street);
        var nudged = new FlowSolver(Street);
        solver.Solve(kw, kvar);
        kw[11] += NudgeKw;
        nudged.Solve(kw, kvar);

        var perKw = new double[kw.Length];
        foreach (var gauge in Enumerable.Range(0, Street.Gauges.Length).Where(gauge => solver.Readings[gauge] > 1))
        {
            solver.Sensitivity(gauge, perKw);
            Assert.Equal((nudged.Readings[gauge] - solver.Readings[gauge]) / NudgeKw, perKw[11], 0.02);
        }
    }

    private static double[] Draw(Random random, double most) =>
        Array.ConvertAll(Street.Model.Loads, _ => most * ((2 * random.NextDouble()) - 1));
}
