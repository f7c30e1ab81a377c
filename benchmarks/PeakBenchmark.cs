using Twin.Scenarios;

namespace Twin.Benchmarks;

/// <summary>Homes in quarter-hours under a capacity charge, against the release.</summary>
internal sealed class PeakBenchmark : IBenchmark
{
    public string Name => "peaks";

    /// <summary>The eleven London meters, from October to April.</summary>
    public static string[] QuarterHours(int homes) =>
        [
            "run",
            "--json",
            "--homes",
            FormattableString.Invariant($"{homes}"),
            "--prices",
            Bench.Shared("data/prices/SE3-15min-2025-26.csv"),
            "--load",
            Bench.Shared("data/load/london"),
        ];

    public async Task RunAsync(Bench bench)
    {
        // The release would take twenty minutes for the larger fleet, and start-up is a small part of its time.
        string[] settings = ["--preset", "realistic", "--set", "tariff.capacity.eurPerKwMonth=4.5"];
        var released = await ReleasedTwin.RunAsync([.. QuarterHours(11), .. settings]);
        var now = await PublishedTwin.RunAsync([.. QuarterHours(11), .. settings]);
        var fleet = await PublishedTwin.RunAsync([.. QuarterHours(110), .. settings]);
        bench.Report("A home-day under a capacity charge, 11 homes, release", MillisecondsEach(released), "ms");
        bench.Report("  now, which is mostly start-up", MillisecondsEach(now), "ms");
        bench.Report("  times as fast, start-up included", released.ProcessorSeconds / now.ProcessorSeconds, "×");
        bench.Report("  now, 110 homes", MillisecondsEach(fleet), "ms");
        bench.Report(
            "  times as fast for a home-day, those",
            MillisecondsEach(released) / MillisecondsEach(fleet),
            "×",
            atLeast: 20
        );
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
            string[] args = [.. PeakBenchmark.QuarterHours(33), "--preset", "field", "--set", $"tariff.use={tariff}"];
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
