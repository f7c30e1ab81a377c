using Twin.Contracts;

namespace Twin.Forecast;

/// <summary>Forecasts a cohort's load and sun from each step of a day. Safe to share between threads.</summary>
internal sealed class DayForecaster : IDisposable
{
    private readonly Dictionary<ForecastMethod, Func<PlainOutlooks, double[], Outlook>> _methods = new()
    {
        [ForecastMethod.Perfect] = (plain, series) => plain.Perfect(series),
        [ForecastMethod.Persistence] = (plain, series) => plain.Persistence(series),
    };

    public DayForecast Forecast(HomesMetered metered)
    {
        var (frame, readings) = (metered.Day.Frame, metered.Readings);
        var meters = new MeterDay[readings.LoadKwh.Length];
        for (var home = 0; home < meters.Length; home++)
        {
            meters[home] = new(readings.LoadKwh[home][readings.History..(readings.History + frame.Steps)], readings.PvKwh[home]);
        }

        ForecastModels.Check(metered.Forecast.Method, null);
        var plain = new PlainOutlooks(frame, readings.History);
        var method = _methods[metered.Forecast.Method];
        var outlooks = new Outlooks(Array.ConvertAll(readings.LoadKwh, load => method(plain, load)), [method(plain, readings.IrradianceWPerM2)]);
        return new(metered.Day, metered.Cars, meters, outlooks, metered.Dispatch, metered.Booking);
    }

    public void Dispose()
    {
    }
}
