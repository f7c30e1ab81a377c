using System.Diagnostics;
using System.Globalization;
using Twin.Contracts;
using Twin.Inputs;
using Twin.Kernel;

namespace Twin.Benchmarks;

/// <summary>A utility's export: a year of half-hours for many meters in one long CSV, read and laid on a run.</summary>
internal sealed class FleetFileBenchmark : IBenchmark
{
    private const int HalfHours = 365 * 48;

    public string Name => "fleet-file";

    public Task RunAsync(Bench bench)
    {
        var large = Read(Write(bench, meters: 1000), meters: 1000);
        bench.Report("Read a year of half-hours for 1,000 meters, one long CSV", large.Seconds, "s", atMost: 20);
        bench.Report("  processor time", large.CpuSeconds, "s CPU");
        bench.Report("  most memory", large.Gigabytes, "GB", atMost: 1.5);

        double CpuSeconds(int meters)
        {
            var path = Write(bench, meters);
            return Enumerable.Range(0, 3).Min(_ => Read(path, meters).CpuSeconds);
        }

        var ten = CpuSeconds(10);
        var hundred = CpuSeconds(100);
        bench.Report("  100 meters against 10", hundred / ten, "×", atMost: 12);
        bench.Report("  1,000 meters against 100", large.CpuSeconds / hundred, "×", atMost: 12);
        return Task.CompletedTask;
    }

    /// <summary>In local time, with 18-digit ids and values to the watt-hour, as data hubs write them.</summary>
    private static string Write(Bench bench, int meters)
    {
        var clock = new WallClock(Clocks.Zone("Europe/Stockholm"));
        var start = clock.ToUtc(WallClock.Midnight(new(2022, 1, 1)));
        var times = Enumerable
            .Range(0, HalfHours)
            .Select(step => DateTime.UnixEpoch.AddSeconds(clock.ToLocal(start + (1800L * step))))
            .Select(time => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture))
            .ToArray();
        var values = Enumerable.Range(0, 5000).Select(wh => Words.Number(wh / 1000.0)).ToArray();
        var path = bench.Scratch($"{meters}-meters.csv");
        using var file = new StreamWriter(path);
        file.WriteLine("meter_id,timestamp,kwh");
        for (var meter = 0; meter < meters; meter++)
        {
            var id = (735_999_100_000_000_000 + meter).ToString(CultureInfo.InvariantCulture);
            var draws = new Draws(1, meter, 0, "benchmark load");
            foreach (var time in times)
            {
                file.WriteLine($"{id},{time},{values[(int)(draws.Uniform() * values.Length)]}");
            }
        }

        return path;
    }

    private static Cost Read(string path, int meters)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var mostBytes = 0L;
        using var watcher = new Timer(_ => mostBytes = Math.Max(mostBytes, Environment.WorkingSet), null, 0, 50);
        var cpu = Environment.CpuUsage.TotalTime;
        var wall = Stopwatch.StartNew();
        var file = new InputFile("meters.csv", []) { Streamed = () => File.OpenRead(path) };
        var inputs = InputResolver.Resolve(new() { Homes = meters, StepMinutes = 30 }, new() { Loads = [file] });
        return inputs.LoadsKwh.Count(load => load.Length == HalfHours) == meters
            ? new(
                wall.Elapsed.TotalSeconds,
                (Environment.CpuUsage.TotalTime - cpu).TotalSeconds,
                Math.Max(mostBytes, Environment.WorkingSet) / 1e9
            )
            : throw new InvalidOperationException("Not every meter was read.");
    }

    private sealed record Cost(double Seconds, double CpuSeconds, double Gigabytes);
}
