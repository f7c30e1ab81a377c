using System.Diagnostics;
using System.Globalization;

namespace Twin.Benchmarks;

/// <summary>
/// A fleet on deploy/local's system with one optimizer and with two, and which process spends the time.
/// </summary>
internal sealed class DistributedBenchmark : IBenchmark
{
    private const int Homes = 1000,
        Days = 60;

    private static readonly string[] Processes =
    [
        "coordinator",
        "ev-mobility",
        "household-sim",
        "forecast",
        "optimizer",
        "battery-twin",
        "rabbitmq",
        "postgres",
    ];

    private static readonly (string Name, string[] Settings)[] Fleets =
    [
        ("paper with persistence", ["--preset", "paper", "--set", "forecast.method=persistence"]),
        ("realistic with the Transformer", []),
    ];

    // The servers' own users must reach it, and the bench's scratch folder is closed to them.
    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"twin-bench-{Guid.NewGuid():N}");

    public string Name => "distributed";

    public async Task RunAsync(Bench bench)
    {
        _ = PublishedTwin.Executable;
        try
        {
            foreach (var optimizers in (int[])[1, 2])
            {
                var url = (await LocalAsync("up", _folder, FormattableString.Invariant($"optimizer={optimizers}")))
                    .TrimEnd()
                    .Split('\n')[^1];
                foreach (var (name, settings) in Fleets)
                {
                    await MeasureAsync(
                        bench,
                        url,
                        FormattableString.Invariant($"Distributed, {name}, optimizer={optimizers}"),
                        settings,
                        inDetail: optimizers == 1
                    );
                }
            }
        }
        finally
        {
            await LocalAsync("down", _folder);
            Directory.Delete(_folder, recursive: true);
        }
    }

    private static async Task<double> FleetAsync(string url, string[] settings, int days) =>
        (
            await PublishedTwin.TimeAsync([
                "run",
                "--server",
                url,
                "--homes",
                FormattableString.Invariant($"{Homes}"),
                .. settings,
                .. PublishedTwin.FleetInputs,
                "--set",
                "period.start=2022-04-01",
                "--set",
                FormattableString.Invariant($"period.end={new DateOnly(2022, 4, 1).AddDays(days):O}"),
            ])
        ).Seconds;

    private static async Task<string> LocalAsync(params string[] args)
    {
        using var local = Process.Start(
            new ProcessStartInfo(Path.Combine(Bench.Root, "deploy/local"), args) { RedirectStandardOutput = true }
        )!;
        var printed = await local.StandardOutput.ReadToEndAsync();
        await local.WaitForExitAsync();
        return local.ExitCode == 0 ? printed : throw new InvalidOperationException($"deploy/local {args[0]} failed.");
    }

    /// <summary>
    /// A process's parent, and its processor time with that of its ended children. Linux counts in hundredths of a
    /// second.
    /// </summary>
    private static (string Parent, double Seconds) StatOf(string process)
    {
        try
        {
            var fields = File.ReadAllText(Path.Combine(process, "stat")).Split(") ")[^1].Split(' ');
            return (fields[1], fields[11..15].Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture)) / 100.0);
        }
        catch (IOException)
        {
            return ("", 0);
        }
    }

    private async Task MeasureAsync(Bench bench, string url, string what, string[] settings, bool inDetail)
    {
        // A server is measured warm: a short run has its code compiled.
        await FleetAsync(url, settings, days: 15);
        var before = ProcessorSeconds();
        var bytesBefore = DatabaseBytes();
        var seconds = await FleetAsync(url, settings, Days);
        var spent = ProcessorSeconds().Zip(before, (now, then) => now - then).ToArray();

        bench.Report(what, Homes * Days / seconds, "home-days/s");
        bench.Report("  cores busy", spent.Sum() / seconds, "");
        bench.Report("  processor time, all processes", 1e6 * spent.Sum() / (Homes * Days), "µs a home-day");
        if (inDetail)
        {
            foreach (var (name, processSeconds) in Processes.Zip(spent))
            {
                bench.Report($"    {name}", 1e6 * processSeconds / (Homes * Days), "µs a home-day");
            }

            bench.Report(
                "  PostgreSQL for a home-year",
                (DatabaseBytes() - bytesBefore) / 1e6 / Homes * 365 / Days,
                "MB"
            );
        }
    }

    /// <summary>For each of <see cref="Processes"/>, with its copies and its children.</summary>
    private double[] ProcessorSeconds()
    {
        var all = Directory
            .GetDirectories("/proc")
            .Where(folder => char.IsAsciiDigit(folder[^1]))
            .Select(folder => (Pid: Path.GetFileName(folder), Stat: StatOf(folder)))
            .ToList();
        return Array.ConvertAll(Processes, name =>
        {
            var pids = Directory
                .GetFiles(_folder, $"{name}*.pid")
                .Select(file => File.ReadAllText(file).Trim())
                .ToHashSet();
            return all.Where(process => pids.Contains(process.Pid) || pids.Contains(process.Stat.Parent))
                .Sum(process => process.Stat.Seconds);
        });
    }

    private long DatabaseBytes() =>
        new DirectoryInfo(Path.Combine(_folder, "postgres/data/base"))
            .EnumerateFiles("*", SearchOption.AllDirectories)
            .Sum(file => file.Length);
}
