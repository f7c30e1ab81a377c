namespace Twin.Benchmarks;

/// <summary>A study as an analyst starts it: 100 homes of the preset field, over eight years of prices.</summary>
internal sealed class StudyBenchmark : IBenchmark
{
    public string Name => "study";

    public async Task RunAsync(Bench bench)
    {
        var prices = Enumerable
            .Range(2016, 8)
            .SelectMany(IEnumerable<string> (year) => ["--prices", Bench.Shared($"data/prices/SE3-{year}.csv")]);
        var (seconds, megabytes) = await PublishedTwin.TimeAsync([
            "study",
            "--preset",
            "field",
            "--homes",
            "100",
            .. prices,
        ]);
        bench.Report("Study of 100 field homes, 2016 to 2023", seconds, "s", atMost: 120);
        bench.Report("  its memory", megabytes, "MB");
    }
}
