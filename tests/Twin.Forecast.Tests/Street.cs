using NodaTime;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Forecast.Tests;

/// <summary>Made-up meters for a few homes over ten days, which hold the spring's 23-hour day.</summary>
internal sealed record Street(Timeline Timeline, double[][] LoadKwh, double[] SunWPerM2)
{
    public const int HorizonHours = 96;

    /// <param name="firstHour">The hour, in UTC, at which the run starts.</param>
    public static Street Make(int homes = 1, int stepMinutes = 60, int firstHour = 23, int seed = 1)
    {
        var random = new Random(seed);
        var timeline = new Timeline(
            Instant.FromUtc(2022, 3, 18, firstHour, 0),
            stepMinutes,
            10 * 24 * 60 / stepMinutes,
            Clocks.Zone("Europe/Stockholm")
        );
        double[] Series(Func<double, double> ofHour) =>
            [
                .. Enumerable
                    .Range(0, timeline.Steps)
                    .Select(step => ofHour(firstHour + ((step + 0.5) * timeline.StepHours))),
            ];
        return new(
            timeline,
            [
                .. Enumerable
                    .Range(0, homes)
                    .Select(home =>
                        Series(hour =>
                            (0.2 + home)
                            * timeline.StepHours
                            * (1.2 + Math.Cos((hour - 18) * Math.PI / 12))
                            * (0.5 + random.NextDouble())
                        )
                    ),
            ],
            Series(hour =>
                Math.Max(0, (700 * Math.Cos((hour - 11) * Math.PI / 12)) - 50) * (0.4 + (0.6 * random.NextDouble()))
            )
        );
    }

    /// <summary>
    /// The day's message, with every car plugged in for longer than the horizon unless stays are given.
    /// </summary>
    public HomesMetered Day(int day, ForecastMethod method, Func<int, Stay[]>? staysOf = null, byte[]? model = null)
    {
        var message = Backtest.Message(
            Timeline.Frame(day, HorizonHours),
            LoadKwh,
            SunWPerM2,
            new(method, EveryStep: false, model)
        );
        return message with
        {
            Cars =
            [
                .. message.Cars.Select(
                    (car, home) => car with { Stays = staysOf?.Invoke(home) ?? [new(0, 10_000, 10_000)] }
                ),
            ],
        };
    }
}

internal static class Forecasts
{
    public static DayForecaster Forecaster { get; } = new();

    public static DayForecast Forecast(this HomesMetered metered) => Forecaster.Forecast(metered);

    public static double[] Load(this DayForecast day, int home, int origin, int steps) =>
        Read(day, day.Outlooks.LoadKwh[home], origin, steps);

    public static double[] Sun(this DayForecast day, int home, int origin, int steps) =>
        Read(day, day.Outlooks.IrradianceWPerM2[day.Outlooks.IrradianceWPerM2.Length == 1 ? 0 : home], origin, steps);

    public static ForecastMethod Method(string name) =>
        Enum.Parse<ForecastMethod>(name.Replace("-", "", StringComparison.Ordinal), ignoreCase: true);

    private static double[] Read(DayForecast day, Outlook outlook, int origin, int steps)
    {
        var values = new double[steps];
        outlook.Read(origin, day.Day.Frame.StepsPer24Hours, values);
        return values;
    }
}
