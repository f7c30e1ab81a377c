using Twin.Optimizer;

namespace Twin.Benchmarks;

/// <summary>How near plans with reserve come to the integer optimum, and what they add to a run's time.</summary>
internal sealed class ReserveBenchmark : IBenchmark
{
    private const int Stays = 120;

    public string Name => "reserves";

    public async Task RunAsync(Bench bench)
    {
        ReportGaps(bench);
        foreach (var preset in (string[])["field", "realistic"])
        {
            string[] run =
            [
                .. (string[])["run", "--preset", preset, "--homes", "20", "--json"],
                .. (string[])["--prices", Bench.Shared("data/prices/SE3-2023.csv")],
            ];
            var without = await PublishedTwin.RunAsync(run);
            var with = await PublishedTwin.RunAsync([.. run, "--reserves", Bench.Shared("data/reserves/SE-2023.csv")]);
            var ratio = with.ProcessorSeconds / without.ProcessorSeconds;
            bench.Report($"Reserves: processor time with them over that without, {preset}", ratio, "times", atMost: 2);
        }
    }

    private static void ReportGaps(Bench bench)
    {
        var planner = new ReservePlanner();
        var results = new List<(double GapEur, double SizeEur)>();
        for (var seed = 0; seed < Stays; seed++)
        {
            var stay = ReserveStay.Of(seed);
            var bestEur = ReserveProgram.ObjectiveEur(stay);
            results.Add((stay.ObjectiveEur(stay.Plan(planner)) - bestEur, Math.Abs(bestEur)));
        }

        var inAll = results.Sum(result => result.GapEur) / results.Sum(result => result.SizeEur);
        var within = results.Count(result => result.GapEur <= 0.01 * result.SizeEur) / (double)Stays;
        bench.Report($"Reserves: {Stays} random stays together above OR-Tools' optimum", 100 * inAll, "%", atMost: 1);
        bench.Report("Reserves: stays that are each within 1 % of it", 100 * within, "%");
        bench.Report("Reserves: the most that a stay is above it", results.Max(result => result.GapEur), "€");
    }
}
