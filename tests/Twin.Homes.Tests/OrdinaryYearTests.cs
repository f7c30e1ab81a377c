using Twin.Contracts;
using Twin.Inputs.Synthetic;

namespace Twin.Homes.Tests;

public class OrdinaryYearTests(ITestOutputHelper output)
{
    private static readonly Hourly Prices = Hourly.From(
        SyntheticYear.Start,
        SyntheticYear.PricesEurPerMwh(YearKind.Ordinary)
    );

    private static readonly Hourly Air = Hourly.From(SyntheticYear.Start, SyntheticYear.AirC());

    [Fact]
    public void Prices_lie_between_those_of_2023_and_2025()
    {
        Hourly[] real = [Read("prices/SE3-2023.csv"), Read("prices/SE3-2025.csv")];

        Near(Prices, real, "mean", 1, year => year.Values.Average());
        Near(Prices, real, "deviation", 3, year => year.Values.Deviation());
        Near(Prices, real, "1st percentile", 1, year => year.Values.Quantile(0.01));
        Near(Prices, real, "median", 3, year => year.Values.Quantile(0.5));
        Near(Prices, real, "99th percentile", 20, year => year.Values.Quantile(0.99));
        Near(Prices, real, "negative hours", 40, year => year.Values.Count(price => price < 0));
        Near(Prices, real, "daily spread", 5, year => SyntheticYearTests.DailySpreads(year).Average());
        Near(Prices, real, "evening to night", 5, SyntheticYearTests.EveningToNight);
        Near(Prices, real, "weekend to weekday", 0.05, year => year.WeekendRatio());
        Near(Prices, real, "hour to hour", 0.02, year => year.Values.Autocorrelation());
        Near(Prices, real, "day to day", 0.1, year => year.MeansBy(time => time.Date).Autocorrelation());
    }

    [Fact]
    public void The_air_is_southern_Scandinavias()
    {
        Hourly[] real = [Read("weather/gothenburg-2018-temp.csv"), Read("weather/lyngby-2016-temp.csv")];

        Near(Air, real, "mean", 1, year => year.Values.Average());
        Near(Air, real, "deviation", 1, year => year.Values.Deviation());
        Near(Air, real, "winter", 1.5, year => year.MeanOf(time => time.Month is 12 or 1 or 2));
        Near(Air, real, "summer", 1.5, year => year.MeanOf(time => time.Month is 6 or 7 or 8));
        Near(Air, real, "coldest hour", 5, year => year.Values.Min());
        Near(Air, real, "warmest hour", 6, year => year.Values.Max());
    }

    private static Hourly Read(string file) => Hourly.Read(Checkout.Shared($"data/{file}"));

    private void Near(Hourly synthetic, Hourly[] real, string name, double tolerance, Func<Hourly, double> figure)
    {
        output.WriteLine(
            $"{name}: synthetic {figure(synthetic):G4}, real {figure(real[0]):G4} and {figure(real[1]):G4}"
        );
        Assert.Equal(real.Average(figure), figure(synthetic), tolerance);
    }
}
