using System.Diagnostics;
using Twin.Cli.Running;
using Twin.PowerFlow;

namespace Twin.Benchmarks;

/// <summary>Power flows of the IEEE European feeder, each from the unloaded network as in a run, on one core.</summary>
internal sealed class FlowBenchmark : IBenchmark
{
    private const int Steps = 100;
    private const int Rounds = 300;

    public string Name => "flow";

    public Task RunAsync(Bench bench)
    {
        var model = NetworkFiles.Read(Bench.Shared("cases/networks/ieee-european-lv/Master.dss"), Name).Model;
        var watch = Stopwatch.StartNew();
        var network = new ReducedNetwork(model, new() { SourcePu = 1 });
        bench.Report("Reducing the IEEE feeder, once for a run", watch.Elapsed.TotalMilliseconds, "ms");
        bench.Report("A power flow of it, houses alone", MicrosecondsEach(network, chargingShare: 0), "µs", atMost: 20);
        bench.Report("  a third of the cars at 7.4 kW", MicrosecondsEach(network, 1 / 3.0), "µs", atMost: 20);
        bench.Report("  every car at 7.4 kW", MicrosecondsEach(network, chargingShare: 1), "µs", atMost: 20);
        return Task.CompletedTask;
    }

    /// <summary>The least of several rounds, with every voltage and current, and the losses.</summary>
    private static double MicrosecondsEach(ReducedNetwork network, double chargingShare)
    {
        var random = new Random(1);
        var steps = Enumerable.Range(0, Steps).Select(_ => Draw(network, chargingShare, random)).ToList();
        var solver = new FlowSolver(network);
        var least = double.PositiveInfinity;
        for (var round = 0; round < Rounds; round++)
        {
            var watch = Stopwatch.StartNew();
            foreach (var (kw, kvar) in steps)
            {
                if (!solver.Solve(kw, kvar) || solver.LossesKw <= 0)
                {
                    throw new InvalidOperationException("A flow of the benchmark has no solution.");
                }
            }

            least = Math.Min(least, watch.Elapsed.TotalMicroseconds / Steps);
        }

        return least;
    }

    private static (double[] Kw, double[] Kvar) Draw(ReducedNetwork network, double chargingShare, Random random)
    {
        var houseKw = Array.ConvertAll(network.Model.Loads, _ => 2 * random.NextDouble());
        return (
            Array.ConvertAll(houseKw, kw => random.NextDouble() < chargingShare ? kw + 7.4 : kw),
            Array.ConvertAll(houseKw, kw => kw * network.KvarPerKw)
        );
    }
}
