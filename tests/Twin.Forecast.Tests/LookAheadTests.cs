using Twin.Contracts;

namespace Twin.Forecast.Tests;

public sealed class LookAheadTests
{
    [Theory]
    [InlineData("persistence", 60)]
    [InlineData("persistence", 15)]
    [InlineData("transformer", 60)]
    [InlineData("transformer", 15)]
    [InlineData("transformer-recursive", 60)]
    [InlineData("transformer-recursive", 15)]
    public void Later_measurements_change_no_earlier_forecast(string method, int stepMinutes)
    {
        foreach (var (day, last) in ((int, int)[])[(0, 0), (0, 13), (1, 2), (4, 9), (8, 21)])
        {
            var (before, after) = BeforeAndAfterChange(Forecasts.Method(method), stepMinutes, day, last);
            Assert.Equal(Rows(before, last), Rows(after, last));
            Assert.NotEqual(Rows(before, last + 1), Rows(after, last + 1));
        }
    }

    [Fact]
    public void Perfect_foresight_fails_the_same_check()
    {
        var (before, after) = BeforeAndAfterChange(ForecastMethod.Perfect, 60, day: 4, last: 9);
        Assert.NotEqual(Rows(before, 9), Rows(after, 9));
    }

    [Theory]
    [InlineData("transformer")]
    [InlineData("transformer-recursive")]
    public void The_actual_departure_changes_no_earlier_forecast(string method)
    {
        DayForecast Leaving(int departure) =>
            Street.Make().Day(8, Forecasts.Method(method), _ => [new(-5, 40, departure)]).Forecast();
        Assert.Equal(Rows(Leaving(40), 5), Rows(Leaving(6), 5));
    }

    // The change is large, so that it would show in any scale taken from the whole day.
    private static (DayForecast Before, DayForecast After) BeforeAndAfterChange(
        ForecastMethod method,
        int stepMinutes,
        int day,
        int last
    )
    {
        var street = Street.Make(1, stepMinutes);
        double[] Changed(double[] series) =>
            [
                .. series.Select(
                    (value, step) => step > street.Timeline.FirstStepOf(day) + last ? 900 + (3 * value) : value
                ),
            ];
        var changed = street with { LoadKwh = [Changed(street.LoadKwh[0])], SunWPerM2 = Changed(street.SunWPerM2) };
        return (street.Day(day, method).Forecast(), changed.Day(day, method).Forecast());
    }

    private static double[] Rows(DayForecast day, int last) =>
        [
            .. Enumerable
                .Range(0, last + 1)
                .SelectMany(origin => day.Load(0, origin, 120).Concat(day.Sun(0, origin, 120))),
        ];
}
