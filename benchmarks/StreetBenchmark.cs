using System.Text.Json;
using Twin.Scenarios;

namespace Twin.Benchmarks;

/// <summary>Fifty homes in quarter-hours under a capacity charge and behind 150 kW, against the release.</summary>
internal sealed class StreetBenchmark : IBenchmark
{
    public const string CapacityCharge = "tariff.capacity.eurPerKwMonth=4.5";

    private const int WarmUpRuns = 3;

    public string Name => "street";

    public static string[] Street(string prices, params string[] settings) =>
        [
            .. "run --json --homes 50 --set feeder.importLimitKw=150 --set feeder.exportLimitKw=150".Split(' '),
            "--prices",
            Bench.Shared($"data/prices/{prices}"),
            "--load",
            Bench.Shared("data/load/london"),
            .. settings.SelectMany(setting => new[] { "--set", setting }),
        ];

    public static double OfFeeder(string printed, string key) =>
        JsonElement.Parse(printed).GetProperty("feeders")[0].GetProperty(key).GetDouble();

    // The release needs minutes for these, so the days are few, and a whole command of today's is mostly start-up.
    public async Task RunAsync(Bench bench)
    {
        var winter = await CompareAsync(bench, "2026-01-12", "2026-01-16");
        var spring = await CompareAsync(bench, "2026-04-05", "2026-04-09");
        var times = (winter.ReleasedSeconds + spring.ReleasedSeconds) / (winter.WarmSeconds + spring.WarmSeconds);
        bench.Report("The street over both, times as fast once started", times, "×", atLeast: 60);
    }

    private static async Task<(double ReleasedSeconds, double WarmSeconds)> CompareAsync(
        Bench bench,
        string start,
        string end
    )
    {
        var args = Street("SE3-15min-2025-26.csv", CapacityCharge, $"period.start={start}", $"period.end={end}");
        var released = await ReleasedTwin.RunAsync(args);
        var now = await PublishedTwin.RunAsync(args);
        var warmSeconds = await WarmSecondsAsync(args);
        bench.Report($"A home-day on the street from {start}, release", PeakBenchmark.MillisecondsEach(released), "ms");
        bench.Report("  now, start-up included", PeakBenchmark.MillisecondsEach(now), "ms");
        bench.Report("  now, in a process that has run before", 1000 * warmSeconds / now.HomeDays(), "ms");
        bench.Report("  times as fast, that one", released.ProcessorSeconds / warmSeconds, "×");
        var dearerPct = 100 * ((now.Mean("finalCostEur") / released.Mean("finalCostEur")) - 1);
        bench.Report("  final cost above the release's", dearerPct, "%", atMost: 1);
        bench.Report("  missed pickups", now.Mean("missedPickups"), "", atMost: released.Mean("missedPickups"));
        return (released.ProcessorSeconds, warmSeconds);
    }

    private static async Task<double> WarmSecondsAsync(string[] args)
    {
        var leastSeconds = double.PositiveInfinity;
        for (var run = 0; run <= WarmUpRuns; run++)
        {
            var before = Environment.CpuUsage.TotalTime;
            await InProcessTwin.RunAsync(args);
            leastSeconds = Math.Min(leastSeconds, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
        }

        return leastSeconds;
    }
}

/// <summary>The street's year as measured, as a user waits for it.</summary>
internal sealed class StreetYearBenchmark : IBenchmark
{
    public string Name => "street-year";

    public async Task RunAsync(Bench bench)
    {
        var args = StreetBenchmark.Street("SE3-2025.csv", "stepMinutes=15", StreetBenchmark.CapacityCharge);
        var run = await PublishedTwin.RunAsync([.. args, "--preset", "field"]);
        bench.Report("The street's field year in quarter-hours", run.Seconds, "s", atMost: 120);
        bench.Report("  processor time", run.ProcessorSeconds, "s");
        bench.Report("  peak memory", run.PeakMegabytes, "MB", atMost: 1000);
        bench.Report("  overload", StreetBenchmark.OfFeeder(run.Printed, "overloadHours"), "h", atMost: 0);
        bench.Report("  shortfall from the limit", StreetBenchmark.OfFeeder(run.Printed, "limitShortfallKwh"), "kWh");
    }
}

/// <summary>Two winter weeks of the street as measured, under each example tariff.</summary>
internal sealed class StreetTariffsBenchmark : IBenchmark
{
    public string Name => "street-tariffs";

    public async Task RunAsync(Bench bench)
    {
        const int homeDays = 50 * 14;
        foreach (var (index, tariff) in ShippedTariffs.Names.Index())
        {
            var args = StreetBenchmark.Street("SE3-15min-2025-26.csv", $"tariff.use={tariff}", "period.warmUpDays=0");
            string[] From12January(string end) =>
                [.. args, .. $"--preset field --set period.start=2026-01-12 --set period.end={end}".Split(' ')];

            if (index == 0)
            {
                // So that compiling is not put down to the first tariff.
                await InProcessTwin.RunAsync(From12January("2026-01-19"));
            }

            var before = Environment.CpuUsage.TotalTime;
            var printed = await InProcessTwin.RunAsync(From12January("2026-01-26"));
            var time = Environment.CpuUsage.TotalTime - before;
            var mean = JsonElement.Parse(printed).GetProperty("mean");
            bench.Report($"A field home-day on the street under {tariff}", time.TotalMilliseconds / homeDays, "ms");
            bench.Report("  final cost", mean.GetProperty("finalCostEur").GetDouble(), "€");
            bench.Report("  overload", StreetBenchmark.OfFeeder(printed, "overloadHours"), "h", atMost: 0);
            bench.Report("  shortfall from the limit", StreetBenchmark.OfFeeder(printed, "limitShortfallKwh"), "kWh");
        }
    }
}
