using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Forecast.Tests;

public sealed class PlainForecastTests
{
    [Theory]
    [InlineData(60, 23)]
    [InlineData(30, 9)]
    [InlineData(15, 22)]
    public void Persistence_repeats_the_latest_value_whole_days_earlier_or_else_the_current_one(
        int stepMinutes,
        int firstHour
    ) =>
        AssertEveryRow(
            Street.Make(2, stepMinutes, firstHour),
            ForecastMethod.Persistence,
            (series, now, target, stepsPer24Hours) =>
            {
                while (target > now)
                {
                    target -= stepsPer24Hours;
                }

                return series[target < 0 ? now : target];
            }
        );

    [Theory]
    [InlineData(60, 23)]
    [InlineData(15, 9)]
    public void Perfect_gives_what_will_be_measured_and_repeats_the_last_day_past_the_end(
        int stepMinutes,
        int firstHour
    ) =>
        AssertEveryRow(
            Street.Make(2, stepMinutes, firstHour),
            ForecastMethod.Perfect,
            (series, _, target, stepsPer24Hours) =>
            {
                while (target >= series.Length)
                {
                    target -= stepsPer24Hours;
                }

                return series[target];
            }
        );

    [Fact]
    public void The_meters_passed_on_hold_the_day_alone()
    {
        var street = Street.Make();
        Assert.Equal(street.LoadKwh[0][48..72], street.Day(2, ForecastMethod.Perfect).Forecast().Meters[0].LoadKwh);
    }

    private static void AssertEveryRow(
        Street street,
        ForecastMethod method,
        Func<double[], int, int, int, double> expected
    )
    {
        for (var day = 0; day < street.Timeline.Days; day++)
        {
            var forecast = street.Day(day, method).Forecast();
            var frame = forecast.Day.Frame;
            for (var origin = 0; origin < frame.Steps; origin++)
            {
                var now = frame.FirstStep + origin;
                double[] Row(double[] series) =>
                    [
                        .. Enumerable
                            .Range(now + 1, frame.HorizonSteps - 1)
                            .Select(target => expected(series, now, target, frame.StepsPer24Hours)),
                    ];
                Assert.Equal(Row(street.LoadKwh[1]), forecast.Load(1, origin, frame.HorizonSteps - 1));
                Assert.Equal(Row(street.SunWPerM2), forecast.Sun(1, origin, frame.HorizonSteps - 1));
            }
        }
    }
}
