using System.Diagnostics;
using System.Text.Json;
using Twin.BatteryTwin;
using Twin.Contracts;

namespace Twin.Benchmarks;

/// <summary>The twin's share of a home-day: checking, booking, sealing and pricing 24 steps.</summary>
internal sealed class BookingBenchmark : IBenchmark
{
    private const int Homes = 500;

    public string Name => "booking";

    public Task RunAsync(Bench bench)
    {
        foreach (var model in Enum.GetValues<BatteryModel>())
        {
            var day = TradingDay(
                new()
                {
                    Battery = new() { Model = model, AgeYears = 1 },
                }
            );
            var fastest = Enumerable.Range(0, 300).Min(_ => Time(day));
            bench.Report(
                $"Booking a home-day, {JsonSerializer.SerializeToElement(model)}",
                fastest.TotalMicroseconds / Homes,
                "µs"
            );
        }

        return Task.CompletedTask;
    }

    private static TimeSpan Time(DayDispatched day)
    {
        var start = Stopwatch.GetTimestamp();
        var booked = Bookkeeper.Book(day);
        Bookkeeper.Warnings(day, booked);
        foreach (var home in booked)
        {
            WearPricing.For(day.Day.Setups[0], home.Closing);
        }

        return Stopwatch.GetElapsedTime(start);
    }

    private static DayDispatched TradingDay(HomeSetup home)
    {
        static double[] Hourly(Func<int, double> value) => [.. Enumerable.Range(0, 24).Select(value)];
        static T[] ForAll<T>(T value) => [.. Enumerable.Repeat(value, Homes)];

        return new(
            new(new("bench", 0, 0), new(0, 0, 24, 48, 96, 0, 60, "UTC"), 1, 0, [home], new int[Homes]),
            ForAll(new CarDay([new(-7, 7, 7), new(17, 31, 31)], Hourly(hour => hour is >= 7 and < 17 ? 3 : 0))),
            ForAll(new MeterDay(Hourly(_ => 1), Hourly(_ => 0))),
            ForAll(
                new HomeDispatch(
                    Hourly(hour =>
                        hour switch
                        {
                            < 7 => 3,
                            >= 17 => -3,
                            _ => 0,
                        }
                    ),
                    Hourly(_ => 0)
                )
            ),
            [],
            new(ForAll(Batteries.New(home)), ForAll(new byte[32]), ForAll(new byte[32]), null, null, false)
        );
    }
}
