namespace Twin.Homes.Tests;

/// <summary>
/// Generated homes beside metered ones. Peakiness depends on size, so each real group meets the generated homes nearest
/// in yearly energy.
/// </summary>
public class LoadRealismTests(ITestOutputHelper output)
{
    private static readonly Ring Year = Ring.Over("2022-01-01", 365);
    private static readonly Hourly Calendar = Hourly.From(Year.Timeline.Start, new double[8760]);
    private static readonly Hourly[] Fleet =
    [
        .. (Year with { Homes = 500 }).WholeLoads().Select(load => Calendar with { Values = load }),
    ];

    [Theory]
    [InlineData("data/load/london", "Europe/London", 0.3)]
    [InlineData("data/load/vermont-simulated", "America/New_York", 0.45)]
    [InlineData("data/load/trondheim.csv", "Europe/Oslo", 0.55)]
    [InlineData("cases/year/load.csv", "Europe/Stockholm", 0.35)]
    public void Peaks_load_factors_and_coincidence_are_like_those_of_real_homes(
        string source,
        string zone,
        double tolerance
    )
    {
        var path = Checkout.Shared(source);
        var real = (File.Exists(path) ? [path] : Directory.GetFiles(path))
            .Order()
            .Select(file => Hourly.Read(file, zone))
            .ToArray();
        var unused = Fleet.Select(home => (Home: home, Kwh: home.Values.Sum())).ToList();
        var groups = Enumerable
            .Range(0, 5)
            .Select(_ => real.Select(home => TakeNearest(home.Values.Sum())).ToArray())
            .ToArray();

        (string Name, Func<Hourly[], double> Of)[] figures =
        [
            ("kWh a day", homes => homes.Average(home => home.Values.Average() * 24)),
            ("peak kW", homes => homes.Average(home => home.Values.Max())),
            ("load factor", homes => homes.Average(home => home.Values.Average() / home.Values.Max())),
            ("mean daily peak kW", homes => homes.Average(home => home.Values.Chunk(24).Average(day => day.Max()))),
            ("coincidence", homes => Together(homes).Max() / homes.Sum(home => home.Values.Max())),
            ("weekend to weekday", homes => homes.Average(home => home.WeekendRatio())),
            ("hour to hour", homes => homes.Average(home => home.Values.Autocorrelation())),
            ("winter to summer", homes => homes.Average(WinterRatio)),
        ];
        Assert.All(figures.Where(figure => real.Length > 1 || figure.Name != "coincidence"), figure =>
        {
            var ours = groups.Average(figure.Of);
            var theirs = figure.Of(real);
            output.WriteLine($"{figure.Name}: generated {ours:G3}, real {theirs:G3}");
            Assert.True(
                Math.Abs((ours / theirs) - 1) <= tolerance,
                $"{figure.Name} is {ours:G3}, and {theirs:G3} in real homes"
            );
        });

        Hourly TakeNearest(double kwh)
        {
            var nearest = unused.MinBy(home => Math.Abs(home.Kwh - kwh));
            unused.Remove(nearest);
            return nearest.Home;
        }
    }

    [Fact]
    public void Homes_range_from_flats_to_electrically_heated_houses_and_home_0_is_the_median()
    {
        var daily = Fleet.Select(home => home.Values.Average() * 24).ToArray();
        output.WriteLine(
            $"kWh a day: 5 % {daily.Quantile(0.05):F1}, median {daily.Quantile(0.5):F1}, 95 % "
                + $"{daily.Quantile(0.95):F1}, mean {daily.Average():F1}, home 0 {daily[0]:F1}"
        );

        Assert.InRange(daily.Quantile(0.05), 3, 7);
        Assert.InRange(daily.Quantile(0.95), 50, 80);
        Assert.InRange(daily.Count(kwh => kwh < daily[0]) / (double)daily.Length, 0.44, 0.56);
    }

    [Fact]
    public void Home_0_uses_about_the_papers_21_6_kwh_a_day_at_any_seed() =>
        Assert.All(Enumerable.Range(0, 20), seed =>
            Assert.InRange((Year with { Seed = seed }).WholeLoads()[0].Average() * 24, 20.3, 22.9)
        );

    [Fact]
    public void A_street_peaks_on_winter_evenings_and_sleeps_in_at_weekends()
    {
        var street = Calendar with { Values = Together(Fleet[..50]) };
        var peak = street.Times[Array.IndexOf(street.Values, street.Values.Max())];
        var mornings = street with
        {
            Values = [.. street.Values.Select((kwh, hour) => street.Times[hour].Hour == 7 ? kwh : 0)],
        };
        output.WriteLine($"50 homes peak at {street.Values.Max():F0} kW, {peak}");

        Assert.True(peak is { Month: <= 3 or 12, Hour: >= 17 and <= 21 }, $"The peak is at {peak}.");
        Assert.InRange(mornings.WeekendRatio(), 0.7, 0.95);
    }

    [Fact]
    public void Neighbours_feel_the_same_cold_spells()
    {
        var heated = Fleet
            .Where(home => home.Values.Average() > 2)
            .Take(2)
            .Select(home => home.MeansBy(time => time.Date)[..60])
            .ToArray();

        Assert.InRange(heated[0].Correlation(heated[1]), 0.5, 0.99);
    }

    private static double WinterRatio(Hourly home) =>
        home.MeanOf(time => time.Month is 12 or <= 2) / home.MeanOf(time => time.Month is >= 6 and <= 8);

    private static double[] Together(Hourly[] homes) =>
        [.. Enumerable.Range(0, 8760).Select(hour => homes.Sum(home => home.Values[hour]))];
}
