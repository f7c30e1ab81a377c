using Twin.Inputs.Synthetic;

namespace Twin.Homes.Tests;

public class SyntheticYearTests(ITestOutputHelper output)
{
    private static readonly Hourly Prices = Hourly.From(SyntheticYear.Start, SyntheticYear.PricesEurPerMwh());
    private static readonly Hourly Sun = Hourly.From(SyntheticYear.Start, SyntheticYear.IrradianceWPerM2());

    private static Hourly RealPrices => Hourly.Read(Checkout.Shared("cases/year/prices.csv"));

    private static Hourly RealSun => Hourly.Read(Checkout.Shared("cases/year/irradiance.csv"));

    [Fact]
    public void It_is_the_same_whole_local_year_every_time()
    {
        Assert.Equal(new(2022, 1, 1, 0, 0), Prices.Times[0]);
        Assert.Equal(new(2022, 12, 31, 23, 0), Prices.Times[^1]);
        Assert.Equal(Prices.Times, Sun.Times);
        Assert.Equal(Prices.Values, SyntheticYear.PricesEurPerMwh());
        Assert.Equal(Sun.Values, SyntheticYear.IrradianceWPerM2());
        Assert.All(Sun.Values, value => Assert.InRange(value, 0, 900));
        Assert.Equal(0, Sun.MeanOf(time => time.Hour is < 4 or > 22));
    }

    [Fact]
    public void Prices_have_the_real_level_spread_and_persistence() =>
        Compare(
            Prices,
            RealPrices,
            ("mean", 0.02, year => year.Values.Average()),
            ("deviation", 0.15, year => year.Values.Deviation()),
            ("10th percentile", 0.5, year => year.Values.Quantile(0.1)),
            ("median", 0.15, year => year.Values.Quantile(0.5)),
            ("99th percentile", 0.15, year => year.Values.Quantile(0.99)),
            ("daily spread", 0.1, year => DailySpreads(year).Average()),
            ("median daily spread", 0.15, year => DailySpreads(year).Quantile(0.5)),
            ("rises in a day", 0.1, year =>
                year.Values.Zip(year.Values[1..], (a, b) => Math.Max(0, b - a)).Sum() / 365
            ),
            ("evening to night", 0.15, EveningToNight),
            ("weekend to weekday", 0.15, year => year.WeekendRatio()),
            ("hour to hour", 0.03, year => year.Values.Autocorrelation()),
            ("day to day", 0.15, year => year.MeansBy(time => time.Date).Autocorrelation())
        );

    [Fact]
    public void The_sun_has_the_real_energy_and_weather() =>
        Compare(
            Sun,
            RealSun,
            ("kWh in the year", 0.05, year => year.Values.Sum() / 1000),
            ("deviation", 0.05, year => year.Values.Deviation()),
            ("highest hour", 0.05, year => year.Values.Max()),
            ("hours of sun", 0.08, year => year.Values.Count(value => value > 5)),
            ("middle of the day", 0.02, year =>
                year.Values.Select((value, hour) => value * (hour % 24)).Sum() / year.Values.Sum()
            ),
            ("change from day to day", 0.2, year => MeanChange(year.MeansBy(time => time.Date)))
        );

    [Fact]
    public void Months_and_hours_have_the_real_shape_but_the_days_are_not_the_real_ones()
    {
        foreach (var (synthetic, real) in new[] { (Prices, RealPrices), (Sun, RealSun) })
        {
            var months = synthetic.MeansBy(time => time.Month).Correlation(real.MeansBy(time => time.Month));
            var hours = synthetic.MeansBy(time => time.Hour).Correlation(real.MeansBy(time => time.Hour));
            var days = WithinMonths(synthetic).Correlation(WithinMonths(real));
            output.WriteLine(
                $"correlation of months {months:F3}, of hours {hours:F3}, of days within months {days:F3}"
            );
            Assert.InRange(months, 0.97, 1);
            Assert.InRange(hours, 0.98, 1);
            Assert.InRange(days, -0.5, 0.5);
        }
    }

    internal static double[] DailySpreads(Hourly year) =>
        [.. year.By(time => time.Date).Select(day => day.Max() - day.Min())];

    /// <summary>The spread within a commuter's stay, which is the part that V2G can use.</summary>
    internal static double EveningToNight(Hourly year) =>
        year.By(time => time.PlusHours(-17).Date)
            .Where(day => day.Length > 22)
            .Average(day => day[..5].Max() - day[5..14].Min());

    private static double MeanChange(double[] values) => values.Zip(values[1..], (a, b) => Math.Abs(b - a)).Average();

    private static double[] LessTheirMean(double[] values)
    {
        var mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    private static double[] WithinMonths(Hourly year) =>
        [.. year.By(time => time.Month).SelectMany(LessTheirMean).Chunk(24).Select(day => day.Average())];

    private void Compare(
        Hourly synthetic,
        Hourly real,
        params (string Name, double Tolerance, Func<Hourly, double> Of)[] figures
    ) => Assert.All(figures, figure =>
        {
            var ours = figure.Of(synthetic);
            var theirs = figure.Of(real);
            output.WriteLine($"{figure.Name}: synthetic {ours:G4}, real {theirs:G4}");
            Assert.True(
                Math.Abs((ours / theirs) - 1) <= figure.Tolerance,
                $"{figure.Name} is {ours:G4}, and {theirs:G4} in the real year"
            );
        });
}
