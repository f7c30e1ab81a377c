using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Forecast;

/// <summary>One series, and the forecasts of it from each of its steps.</summary>
/// <param name="Forecasts">
/// <see cref="Backtest.Horizons"/> values for each step, starting with the step after it.
/// </param>
internal sealed record Hindcast(double[] Measured, double[] Forecasts)
{
    public double Forecast(int origin, int horizon) => Forecasts[(origin * Backtest.Horizons) + horizon - 1];
}

/// <summary>Runs a forecaster over one home's history, through the same messages as a run.</summary>
internal static class Backtest
{
    /// <summary>In steps.</summary>
    public const int Horizons = 24;

    public static (Hindcast Load, Hindcast Sun) Run(
        Timeline timeline,
        double[] loadKwh,
        double[] irradianceWPerM2,
        ForecastMethod method,
        byte[]? model = null,
        CancellationToken cancellation = default
    )
    {
        using var forecaster = new DayForecaster();
        Hindcast load = new(loadKwh, new double[timeline.Steps * Horizons]),
            sun = new(irradianceWPerM2, new double[timeline.Steps * Horizons]);
        for (var day = 0; day < timeline.Days; day++)
        {
            cancellation.ThrowIfCancellationRequested();
            var frame = timeline.Frame(day, horizonHours: 24) with { HorizonSteps = Horizons + 1 };
            var outlooks = forecaster
                .Forecast(Message(frame, [loadKwh], irradianceWPerM2, new(method, EveryStep: true, model)))
                .Outlooks;
            for (var origin = 0; origin < frame.Steps; origin++)
            {
                var first = (frame.FirstStep + origin) * Horizons;
                outlooks.LoadKwh[0].Read(origin, frame.StepsPer24Hours, load.Forecasts.AsSpan(first, Horizons));
                outlooks.IrradianceWPerM2[0].Read(origin, frame.StepsPer24Hours, sun.Forecasts.AsSpan(first, Horizons));
            }
        }

        return (load, sun);
    }

    /// <summary>
    /// A day of whole series as the service would receive it, with no cars and nothing for the services after it.
    /// </summary>
    public static HomesMetered Message(
        DayFrame frame,
        double[][] loadKwh,
        double[] irradianceWPerM2,
        ForecastOrder order
    )
    {
        var history = Math.Min(frame.FirstStep, 7 * frame.StepsPer24Hours);
        var future = order.Method == ForecastMethod.Perfect ? frame.HorizonSteps : 0;
        var known = (frame.FirstStep - history)..(frame.FirstStep + Math.Min(frame.StepsLeft, frame.Steps + future));
        var cohort = new CohortDay(
            new("backtest", 0, frame.Day),
            frame,
            Seed: 0,
            FirstHome: 0,
            [new()],
            new int[loadKwh.Length]
        );
        var readings = new Readings(
            history,
            Array.ConvertAll(loadKwh, load => load[known]),
            irradianceWPerM2[known],
            Array.ConvertAll(loadKwh, _ => new double[frame.Steps])
        );
        return new(
            cohort,
            Array.ConvertAll(loadKwh, _ => new CarDay([], [])),
            readings,
            order,
            Dispatch: null!,
            Booking: null!
        );
    }
}
