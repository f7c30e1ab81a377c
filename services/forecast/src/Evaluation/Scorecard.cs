using Twin.Kernel;

namespace Twin.Forecast;

/// <summary>In the series' own unit.</summary>
/// <param name="Bias">The mean of forecast less measurement.</param>
internal sealed record Errors(double Mae, double Rmse, double Bias);

/// <param name="Horizon">In steps.</param>
internal sealed record HorizonErrors(int Horizon, Errors Forecast, Errors Persistence, Errors SevenDayMedian);

/// <summary>A forecaster's errors beside the baselines', over all horizons and at each.</summary>
/// <param name="Mean">Of the whole series.</param>
internal sealed record Scorecard(
    double Mean,
    Errors Forecast,
    Errors Persistence,
    Errors SevenDayMedian,
    HorizonErrors[] Horizons
)
{
    /// <summary>The shortest series that has a forecast to score at every horizon.</summary>
    public const int LeastSteps = Backtest.Horizons + 1;

    /// <summary>
    /// The steps to score from: those with a week measured and every horizon inside the series. Without any, the first
    /// week counts too.
    /// </summary>
    public static (int First, int Count) Origins(Timeline timeline)
    {
        var week = 7 * 24 * 60 / timeline.StepMinutes;
        var end = timeline.Steps - Backtest.Horizons;
        return end >= week ? (week - 1, end - week + 1) : (0, end);
    }

    public static Scorecard Of(Hindcast forecast, Hindcast persistence, Timeline timeline)
    {
        var (first, count) = Origins(timeline);
        var measured = forecast.Measured;
        var medians = SevenDayMedians(measured, 24 * 60 / timeline.StepMinutes);

        Errors Score(int horizon, Func<int, double> from)
        {
            var errors = Enumerable
                .Range(first, count)
                .Select(origin => from(origin) - measured[origin + horizon])
                .ToArray();
            return new(errors.Average(Math.Abs), Math.Sqrt(errors.Average(error => error * error)), errors.Average());
        }

        var horizons = Enumerable
            .Range(1, Backtest.Horizons)
            .Select(horizon => new HorizonErrors(
                horizon,
                Score(horizon, origin => forecast.Forecast(origin, horizon)),
                Score(horizon, origin => persistence.Forecast(origin, horizon)),
                Score(horizon, origin => medians[origin + horizon] ?? measured[origin])
            ))
            .ToArray();
        return new(
            measured.Average(),
            Pooled(horizons, row => row.Forecast),
            Pooled(horizons, row => row.Persistence),
            Pooled(horizons, row => row.SevenDayMedian),
            horizons
        );
    }

    private static Errors Pooled(HorizonErrors[] rows, Func<HorizonErrors, Errors> of) =>
        new(
            rows.Average(row => of(row).Mae),
            Math.Sqrt(rows.Average(row => of(row).Rmse * of(row).Rmse)),
            rows.Average(row => of(row).Bias)
        );

    /// <summary>
    /// For each step, the median of the same time on the seven days before, or on as many as there are.
    /// </summary>
    private static double?[] SevenDayMedians(double[] series, int stepsPer24Hours)
    {
        var medians = new double?[series.Length];
        for (var step = stepsPer24Hours; step < series.Length; step++)
        {
            var days = Enumerable
                .Range(1, Math.Min(7, step / stepsPer24Hours))
                .Select(back => series[step - (back * stepsPer24Hours)])
                .Order()
                .ToArray();
            medians[step] = (days[(days.Length - 1) / 2] + days[days.Length / 2]) / 2;
        }

        return medians;
    }
}
