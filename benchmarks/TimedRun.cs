using System.Diagnostics;
using System.Text.Json;

namespace Twin.Benchmarks;

/// <summary>A command that has succeeded, timed from outside: start-up included.</summary>
internal sealed record TimedRun(double Seconds, double ProcessorSeconds, double PeakMegabytes, string Printed)
{
    /// <summary>A figure in the <c>mean</c> of what <c>twin run --json</c> printed.</summary>
    public double Mean(string key) => JsonElement.Parse(Printed).GetProperty("mean").GetProperty(key).GetDouble();

    public double HomeDays()
    {
        var result = JsonElement.Parse(Printed);
        var minutes = result.GetProperty("steps").GetDouble() * result.GetProperty("stepMinutes").GetDouble();
        return result.GetProperty("homes").GetDouble() * minutes / TimeSpan.MinutesPerDay;
    }

    public static async Task<TimedRun> OfAsync(string executable, params string[] args)
    {
        var start = new ProcessStartInfo(executable, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var watch = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var printed = process.StandardOutput.ReadToEndAsync();
        var notes = process.StandardError.ReadToEndAsync();
        var exited = process.WaitForExitAsync();
        var peakBytes = 0L;
        var processorTime = TimeSpan.Zero;
        while (await Task.WhenAny(exited, Task.Delay(20)) != exited)
        {
            try
            {
                process.Refresh();
                peakBytes = Math.Max(peakBytes, process.PeakWorkingSet64);
                processorTime = process.TotalProcessorTime;
            }
            catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It has just exited, and the reading before this one stands.
            }
        }

        var seconds = watch.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new(seconds, processorTime.TotalSeconds, peakBytes / 1e6, await printed)
            : throw new InvalidOperationException(
                $"{executable} {string.Join(' ', args)} exited with {process.ExitCode}: {await notes}{await printed}"
            );
    }
}
