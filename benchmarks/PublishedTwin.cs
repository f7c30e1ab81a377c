namespace Twin.Benchmarks;

/// <summary>The program as users get it, timed from outside: start-up included.</summary>
internal static class PublishedTwin
{
    private static readonly Lazy<string> Published = new(() =>
        Environment.GetEnvironmentVariable("TWIN_PROGRAM")
        ?? PublishAsync(Bench.Root, Path.Combine(Bench.Root, "artifacts", "twin")).GetAwaiter().GetResult()
    );

    public static string Executable => Published.Value;

    /// <summary>The reference year's prices and sun, with the London meter files.</summary>
    public static string[] FleetInputs =>
        [
            "--prices",
            Bench.Shared("cases/year/prices.csv"),
            "--irradiance",
            Bench.Shared("cases/year/irradiance.csv"),
            "--load",
            Bench.Shared("data/load/london"),
        ];

    /// <summary>Runs a command that must succeed.</summary>
    public static Task<TimedRun> RunAsync(params string[] args) => TimedRun.OfAsync(Executable, args);

    public static async Task<(double Seconds, double PeakMegabytes)> TimeAsync(params string[] args)
    {
        var run = await RunAsync(args);
        return (run.Seconds, run.PeakMegabytes);
    }

    /// <summary>Publishes a checkout's program into a folder, and returns its path.</summary>
    public static async Task<string> PublishAsync(string root, string folder)
    {
        await TimedRun.OfAsync(
            "dotnet",
            "publish",
            Path.Combine(root, "cli"),
            "-c",
            "Release",
            "-o",
            folder,
            "-v",
            "q"
        );
        return Path.Combine(folder, "twin");
    }
}
