using Twin.Optimizer;

namespace Twin.Benchmarks;

/// <summary>Whether the decomposition's own simplex earns its keep: the same growing programs, beside GLOP.</summary>
internal sealed class MasterBenchmark : IBenchmark
{
    private const int Rounds = 12;

    public string Name => "master";

    public Task RunAsync(Bench bench)
    {
        var programs = Enumerable
            .Range(0, 100)
            .Select(seed => RandomMaster.Draw(seed, cars: 50, rows: 24, Rounds))
            .ToList();
        var master = new MasterProgram();
        var ownSeconds = LeastSeconds(() => programs.ForEach(program => program.SolveWith(master)));
        var glopSeconds = LeastSeconds(() => programs.ForEach(program => program.SolveWithGlop()));
        var gapEur = programs.Max(program =>
            Math.Abs(program.CostEur(program.SolveWith(master)) - program.SolveWithGlop())
        );

        bench.Report("A round of the master, 50 cars and 24 rows", 1e6 * ownSeconds / programs.Count / Rounds, "µs");
        bench.Report("  times as fast as GLOP", glopSeconds / ownSeconds, "", atLeast: 3);
        bench.Report("  greatest difference from GLOP's optimum", gapEur, "€", atMost: 1e-6);
        return Task.CompletedTask;
    }

    private static double LeastSeconds(Action work)
    {
        var least = double.PositiveInfinity;
        for (var round = 0; round < 4; round++)
        {
            var before = Environment.CpuUsage.TotalTime;
            work();
            least = Math.Min(least, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
        }

        return least;
    }
}
