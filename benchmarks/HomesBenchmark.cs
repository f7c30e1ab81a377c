using System.Diagnostics;
using Twin.Contracts;
using Twin.Household;
using Twin.Inputs.Synthetic;
using Twin.Kernel;
using Twin.Mobility;

namespace Twin.Benchmarks;

/// <summary>
/// What trips and generated load cost for each home and day, in a cohort of 200 in the middle of a ten-year run.
/// </summary>
internal sealed class HomesBenchmark : IBenchmark
{
    private const int Homes = 200,
        Days = 50,
        Rounds = 40,
        HistorySteps = 7 * 24;

    public string Name => "homes";

    public Task RunAsync(Bench bench)
    {
        foreach (
            var (what, habits) in (ReadOnlySpan<(string, MobilitySettings)>)
                [("daily", new()), ("one day in 10,000", new() { TripRate = 1e-4 })]
        )
        {
            var trips = Microseconds(habits, day =>
                TripDrawer.Draw(new(day, new([], null), null!, null!, null!, null!))
            );
            bench.Report($"Sampled trips, {what}", trips, "µs a home-day");
        }

        var order = new MeterOrder(HistorySteps, 0, [], null, new double[HistorySteps + 25]);
        bench.Report(
            "Generated load, with a week of history",
            Microseconds(new(), day => Metering.Read(new(day, [], order, null!, null!, null!))),
            "µs a home-day"
        );
        return Task.CompletedTask;
    }

    private static double Microseconds(MobilitySettings habits, Action<CohortDay> work)
    {
        var timeline = new Timeline(SyntheticYear.Start, 60, 10 * SyntheticYear.Hours, Clocks.Zone("Europe/Stockholm"));
        var days = Enumerable
            .Range(timeline.Days / 2, Days)
            .Select(day => new CohortDay(
                new("bench", 0, day),
                timeline.Frame(day, 96),
                1,
                0,
                [new() { Mobility = habits }],
                new int[Homes]
            ))
            .ToList();
        return Enumerable
            .Range(0, Rounds)
            .Min(_ =>
            {
                var start = Stopwatch.GetTimestamp();
                days.ForEach(work);
                return Stopwatch.GetElapsedTime(start).TotalMicroseconds / (Homes * Days);
            });
    }
}
