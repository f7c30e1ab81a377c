namespace Twin.Benchmarks;

/// <summary>Whole commands, as a user waits for them.</summary>
internal sealed class FleetBenchmark : IBenchmark
{
    public string Name => "fleet";

    public async Task RunAsync(Bench bench)
    {
        var compares = new List<double>();
        for (var round = 0; round < 3; round++)
        {
            compares.Add((await PublishedTwin.TimeAsync("compare")).Seconds);
        }

        bench.Report("twin compare, one home, median of 3", compares.Order().ElementAt(1), "s", atMost: 5);

        string[] paper = ["--preset", "paper", "--set", "forecast.method=persistence"];
        var thousand = await FleetAsync(bench, 1000, paper);
        bench.Report("1,000 home-years, paper with persistence", thousand.Seconds, "s", atMost: 30);
        bench.Report("  peak memory", thousand.PeakMegabytes, "MB", atMost: 1000);
        bench.Report("  SQLite for a home-year", thousand.MegabytesEach, "MB", atMost: 0.5);

        var realistic = await FleetAsync(bench, 1000, []);
        bench.Report("1,000 home-years, realistic with the Transformer", realistic.Seconds, "s", atMost: 150);
        bench.Report("  peak memory", realistic.PeakMegabytes, "MB", atMost: 1000);
        bench.Report("  SQLite for a home-year", realistic.MegabytesEach, "MB", atMost: 0.5);

        var tenThousand = await FleetAsync(bench, 10_000, paper);
        bench.Report("10,000 home-years, paper with persistence", tenThousand.Seconds, "s");
        bench.Report("  over the time for 1,000", tenThousand.Seconds / thousand.Seconds, "×", atMost: 11);
        bench.Report("  peak memory", tenThousand.PeakMegabytes, "MB", atMost: 1000);
    }

    private static async Task<(double Seconds, double PeakMegabytes, double MegabytesEach)> FleetAsync(
        Bench bench,
        int homes,
        string[] settings
    )
    {
        var folder = bench.Scratch("fleet");
        var (seconds, peak) = await PublishedTwin.TimeAsync([
            "run",
            "--homes",
            FormattableString.Invariant($"{homes}"),
            "--out",
            folder,
            .. settings,
            .. PublishedTwin.FleetInputs,
        ]);
        var bytes = new FileInfo(Path.Combine(folder, "run.sqlite")).Length;
        Directory.Delete(folder, recursive: true);
        return (seconds, peak, bytes / 1e6 / homes);
    }
}
