using Twin.Scenarios;

namespace Twin.Benchmarks;

/// <summary>Homes in quarter-hours under a capacity charge, against the release.</summary>
internal sealed class PeakBenchmark : IBenchmark
{
    public string Name => "peaks";

    /// <summary>The eleven London meters, from October to April.</summary>
    public static string[] QuarterHours =>
        [
            "run",
            "--json",
            "--homes",
            "11",
            "--prices",
            Bench.Shared("data/prices/SE3-15min-2025-26.csv"),
            "--load",
            Bench.Shared("data/load/london"),
        ];

    public async Task RunAsync(Bench bench)
    {
        string[] args = [.. QuarterHours, "--preset", "realistic", "--set", "tariff.capacity.eurPerKwMonth=4.5"];
        var released = await ReleasedTwin.RunAsync(args);
        var now = await PublishedTwin.RunAsync(args);
        bench.Report("A home-day under a capacity charge, release", MillisecondsEach(released), "ms");
        bench.Report("  now", MillisecondsEach(now), "ms");
        bench.Report("  times as fast", released.ProcessorSeconds / now.ProcessorSeconds, "×", atLeast: 20);
        var dearerPct = 100 * ((now.Mean("finalCostEur") / released.Mean("finalCostEur")) - 1);
        bench.Report("  final cost above the release's", dearerPct, "%", atMost: 1);
        bench.Report("  missed pickups", now.Mean("missedPickups"), "", atMost: released.Mean("missedPickups"));
    }

    public static double MillisecondsEach(TimedRun run) => 1000 * run.ProcessorSeconds / run.HomeDays();
}

/// <summary>The same homes as measured, under each example tariff. The release can express none of them.</summary>
internal sealed class TariffBenchmark : IBenchmark
{
    public string Name => "tariffs";

    public async Task RunAsync(Bench bench)
    {
        foreach (var tariff in ShippedTariffs.Names)
        {
            string[] args = [.. PeakBenchmark.QuarterHours, "--preset", "field", "--set", $"tariff.use={tariff}"];
            var run = await PublishedTwin.RunAsync(args);
            bench.Report($"A field home-day under {tariff}", PeakBenchmark.MillisecondsEach(run), "ms");
            bench.Report("  final cost", run.Mean("finalCostEur"), "€");
            bench.Report("  missed pickups", run.Mean("missedPickups"), "");
        }
    }
}

/// <summary>The hourly fleet, which must be no slower than the release's.</summary>
internal sealed class ReleasedFleetBenchmark : IBenchmark
{
    public string Name => "released-fleet";

    public async Task RunAsync(Bench bench)
    {
        string[] Args(string folder) =>
            [
                .. "run --json --homes 1000 --preset paper --set forecast.method=persistence --out".Split(' '),
                bench.Scratch(folder),
                .. PublishedTwin.FleetInputs,
            ];

        var released = await ReleasedTwin.RunAsync(Args("released"));
        var now = await PublishedTwin.RunAsync(Args("now"));
        bench.Report("1,000 hourly home-years, processor time, release", released.ProcessorSeconds, "s");
        bench.Report("  now", now.ProcessorSeconds, "s", atMost: Math.Round(released.ProcessorSeconds, 1));
        bench.Report("  peak memory", now.PeakMegabytes, "MB", atMost: 1000);
    }
}
