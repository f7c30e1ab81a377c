using System.Diagnostics;

namespace Twin.Benchmarks;

/// <summary>The program as users get it, timed from outside: start-up included.</summary>
internal static class PublishedTwin
{
    private static readonly Lazy<string> Published = new(() =>
    {
        var folder = Path.Combine(Bench.Root, "artifacts", "twin");
        using var publish = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                ["publish", Path.Combine(Bench.Root, "cli"), "-c", "Release", "-o", folder, "-v", "q"]
            )
            {
                RedirectStandardOutput = true,
            }
        )!;
        var printed = publish.StandardOutput.ReadToEnd();
        publish.WaitForExit();
        return publish.ExitCode == 0
            ? Path.Combine(folder, "twin")
            : throw new InvalidOperationException($"twin could not be published: {printed}");
    });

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
    public static async Task<(double Seconds, double PeakMegabytes)> TimeAsync(params string[] args)
    {
        var start = new ProcessStartInfo(Executable, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var watch = Stopwatch.StartNew();
        using var twin = Process.Start(start)!;
        var results = twin.StandardOutput.ReadToEndAsync();
        var notes = twin.StandardError.ReadToEndAsync();
        var exited = twin.WaitForExitAsync();
        var peakBytes = 0L;
        while (await Task.WhenAny(exited, Task.Delay(50)) != exited)
        {
            peakBytes = Math.Max(peakBytes, PeakBytes(twin));
        }

        var seconds = watch.Elapsed.TotalSeconds;
        await results;
        return twin.ExitCode == 0
            ? (seconds, peakBytes / 1e6)
            : throw new InvalidOperationException(
                $"twin {string.Join(' ', args)} exited with {twin.ExitCode}: {await notes}"
            );
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just exited, and the reading before this one stands.
            return 0;
        }
    }
}
