using Twin.Contracts;

namespace Twin.Forecast;

/// <summary>
/// Forecasts a cohort's load and sun from each step of a day. Safe to share between threads; models load on first use.
/// </summary>
internal sealed class DayForecaster : IDisposable
{
    private readonly NetworkCache _networks = new();

    public DayForecast Forecast(HomesMetered metered)
    {
        var readings = metered.Readings;
        var meters = new MeterDay[readings.LoadKwh.Length];
        for (var home = 0; home < meters.Length; home++)
        {
            meters[home] = new(
                readings.LoadKwh[home][readings.History..(readings.History + metered.Day.Frame.Steps)],
                readings.PvKwh[home]
            );
        }

        return new(metered.Day, metered.Cars, meters, OutlooksOf(metered), metered.Dispatch, metered.Booking);
    }

    public void Dispose() => _networks.Dispose();

    private static Outlooks Each(Readings readings, Func<double[], Outlook> forecast) =>
        new([.. readings.LoadKwh.Select(forecast)], [forecast(readings.IrradianceWPerM2)]);

    private Outlooks OutlooksOf(HomesMetered metered)
    {
        var frame = metered.Day.Frame;
        var readings = metered.Readings;
        var order = metered.Forecast;
        return order.Method switch
        {
            ForecastMethod.Perfect => Each(readings, new PlainOutlooks(frame, readings.History).Perfect),
            ForecastMethod.Persistence => Each(readings, new PlainOutlooks(frame, readings.History).Persistence),
            ForecastMethod.Transformer => _networks.Use(Signature.Direct, order.Model, network =>
                DirectOutlooks.Forecast(metered, network)
            ),
            ForecastMethod.TransformerMean => _networks.Use(Signature.DirectMean, order.Model, network =>
                DirectOutlooks.Forecast(metered, network)
            ),
            ForecastMethod.TransformerRecursive => _networks.Use(Signature.Recursive, order.Model, network =>
                RecursiveOutlooks.Forecast(metered, network)
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(metered), order.Method, "No such forecast method."),
        };
    }
}
