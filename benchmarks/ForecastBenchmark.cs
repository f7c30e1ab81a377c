using System.Diagnostics;
using NodaTime;
using Twin.Contracts;
using Twin.Forecast;
using Twin.Kernel;

namespace Twin.Benchmarks;

/// <summary>
/// What one thread takes to forecast a day of homes that are plugged in overnight, from message to message.
/// </summary>
internal sealed class ForecastBenchmark : IBenchmark
{
    private const int Homes = 50;

    // Away from 07:00 to 17:00. The last step before a pickup needs no forecast.
    private const int WindowsPerHome = 13;
    private static readonly CarDay Commuter = new([new(-7, 7, 7), new(17, 31, 31)], []);

    public string Name => "forecast";

    public Task RunAsync(Bench bench)
    {
        bench.Report(
            "transformer, per window",
            Microseconds(ForecastMethod.Transformer) / WindowsPerHome,
            "µs",
            atMost: 40
        );
        bench.Report("transformer-recursive, per home-day", Microseconds(ForecastMethod.TransformerRecursive), "µs");
        bench.Report("persistence, per home-day", Microseconds(ForecastMethod.Persistence), "µs");
        return Task.CompletedTask;
    }

    /// <summary>
    /// Per home, in the fastest day of three seconds' worth: the others include start-up and other programs' work.
    /// </summary>
    private static double Microseconds(ForecastMethod method)
    {
        var timeline = new Timeline(Instant.FromUtc(2022, 6, 1, 0, 0), 60, 8 * 24, DateTimeZone.Utc);
        var random = new Random(1);
        double[] Series(double most) =>
            [.. Enumerable.Range(0, timeline.Steps).Select(_ => most * random.NextDouble())];
        var message = Backtest.Message(
            timeline.Frame(7, 96),
            [.. Enumerable.Range(0, Homes).Select(_ => Series(2))],
            Series(800),
            new(method, EveryStep: false, null)
        );
        message = message with { Cars = [.. Enumerable.Repeat(Commuter, Homes)] };

        using var forecaster = new DayForecaster();
        var days = new List<double>();
        for (var all = Stopwatch.StartNew(); all.Elapsed.TotalSeconds < 3; )
        {
            var start = Stopwatch.GetTimestamp();
            forecaster.Forecast(message);
            days.Add(Stopwatch.GetElapsedTime(start).TotalMicroseconds);
        }

        return days.Min() / Homes;
    }
}
