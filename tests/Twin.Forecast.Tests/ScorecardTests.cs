using Twin.Contracts;

namespace Twin.Forecast.Tests;

public sealed class ScorecardTests
{
    [Fact]
    public void On_a_ramp_each_baseline_lags_by_its_age()
    {
        var timeline = Street.Make().Timeline;
        double[] ramp = [.. Enumerable.Range(0, timeline.Steps).Select(step => step / 24.0)];
        Hindcast Of(ForecastMethod method) =>
            Backtest.Run(timeline, ramp, ramp, method, cancellation: TestContext.Current.CancellationToken).Load;
        var card = Scorecard.Of(Of(ForecastMethod.Perfect), Of(ForecastMethod.Persistence), timeline);

        Assert.Equal((167, 49), Scorecard.Origins(timeline));
        Assert.Equal(new(0, 0, 0), card.Forecast);
        Assert.Equal(
            [1, 1, -1, 4, 4, -4],
            new[] { card.Persistence, card.SevenDayMedian }
                .SelectMany(errors => new[] { errors.Mae, errors.Rmse, errors.Bias })
                .Select(value => Math.Round(value, 9))
        );
    }

    [Fact]
    public void Errors_are_kept_apart_by_horizon_and_pooled_by_squares()
    {
        var timeline = Street.Make().Timeline;
        var wrongAtThree = new Hindcast(
            new double[timeline.Steps],
            [.. Enumerable.Range(0, timeline.Steps * 24).Select(index => index % 24 == 2 ? 12.0 : 0)]
        );
        var card = Scorecard.Of(wrongAtThree, wrongAtThree, timeline);

        Assert.Equal(3, Assert.Single(card.Horizons, row => row.Forecast.Mae > 0).Horizon);
        Assert.Equal(new(0.5, Math.Sqrt(6), 0.5), card.Forecast);
    }
}
