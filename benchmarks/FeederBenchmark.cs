using System.Text.Json;

namespace Twin.Benchmarks;

/// <summary>
/// A year of fifty London homes planned together behind 150 kW, as a user waits for it, and what that costs them.
/// </summary>
internal sealed class FeederBenchmark : IBenchmark
{
    public string Name => "feeder";

    public async Task RunAsync(Bench bench)
    {
        await YearAsync(bench, "paper with persistence", ["--preset", "paper", "--set", "forecast.method=persistence"]);
        await YearAsync(bench, "realistic with the Transformer", []);
    }

    private static async Task YearAsync(Bench bench, string name, string[] settings)
    {
        string[] run =
        [
            "run",
            "--homes",
            "50",
            "--set",
            "feeder.importLimitKw=150",
            "--set",
            "feeder.exportLimitKw=150",
            .. settings,
            .. PublishedTwin.FleetInputs,
        ];
        var (alone, _) = await TimeAsync(bench, [.. run, "--set", "feeder.coordinated=false"]);
        var (together, seconds) = await TimeAsync(bench, run);
        static double Mean(JsonElement result, string figure) =>
            result.GetProperty("mean").GetProperty(figure).GetDouble();
        static double OverloadHours(JsonElement result) =>
            result.GetProperty("feeders")[0].GetProperty("overloadHours").GetDouble();

        bench.Report($"A coordinated feeder-year of 50 homes, {name}", seconds, "s", atMost: 60);
        bench.Report("  overload", OverloadHours(together), "h", atMost: 0);
        bench.Report("  missed pickups for each home", Mean(together, "missedPickups"), "", atMost: 0);
        bench.Report("  overload when each home optimises alone", OverloadHours(alone), "h", atLeast: 1);
        bench.Report(
            "  price of coordination for each home",
            Mean(together, "finalCostEur") - Mean(alone, "finalCostEur"),
            "€"
        );
    }

    private static async Task<(JsonElement Result, double Seconds)> TimeAsync(Bench bench, string[] args)
    {
        var folder = bench.Scratch("feeder");
        var (seconds, _) = await PublishedTwin.TimeAsync([.. args, "--out", folder]);
        var result = JsonElement.Parse(await File.ReadAllTextAsync(Path.Combine(folder, "result.json")));
        Directory.Delete(folder, recursive: true);
        return (result, seconds);
    }
}
