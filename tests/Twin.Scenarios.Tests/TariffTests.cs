using NodaTime;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Tariffs;

namespace Twin.Scenarios.Tests;

public class TariffTests
{
    private static readonly DateTimeZone Stockholm = Clocks.Zone("Europe/Stockholm");
    private static readonly TariffSettings Bare = new() { Vat = 0, FeesEurPerKwh = 0 };

    [Theory]
    [InlineData("2024-03-31", "2024-03-31T04:00:00Z")]
    [InlineData("2024-10-27", "2024-10-27T05:00:00Z")]
    public void A_day_fee_starts_by_the_clock_on_both_clock_changes(string date, string startsAt)
    {
        var timeline = From(date, steps: 25);
        var tariff = Laid(
            Bare with
            {
                TimeOfUse =
                [
                    new()
                    {
                        From = new(6, 0),
                        To = new(22, 0),
                        EurPerKwh = 1,
                    },
                ],
            },
            timeline,
            new double[25]
        );

        Assert.Equal(startsAt, Clocks.Iso(timeline.StartOf(Array.IndexOf(tariff.Prices.BuyEurPerKwh, 1))));
        Assert.Equal(16, tariff.Prices.BuyEurPerKwh.Sum());
    }

    [Fact]
    public void Fees_follow_weekday_and_month_and_add_up_before_vat()
    {
        // Friday 31 May to Monday 3 June.
        var timeline = From("2024-05-31", steps: 96);
        TimeOfUseFee[] fees =
        [
            new() { Weekdays = [DayOfWeek.Sunday], EurPerKwh = 1 },
            new()
            {
                Months = [6],
                From = new(22, 30),
                To = new(2, 0),
                EurPerKwh = 10,
            },
        ];

        var buy = Laid(Bare with { Vat = 0.5, TimeOfUse = fees }, timeline, new double[96]).Prices.BuyEurPerKwh;

        Assert.Equal(
            [0, 15, 0, 7.5, 16.5, 1.5, 0],
            new[] { buy[23], buy[24], buy[26], buy[46], buy[48], buy[60], buy[80] }
        );
    }

    [Fact]
    public void Tomorrow_is_known_from_publication_and_the_day_after_is_estimated()
    {
        var timeline = From("2024-06-03", steps: 5 * 24);
        double[] spot = [.. Enumerable.Range(0, timeline.Steps).Select(step => (double)step)];

        var known = Laid(Bare with { PublishedAt = new(13, 0) }, timeline, spot)
            .KnownOn(timeline.Frame(1, 96), steps: 96);

        Assert.Equal([0, 13], known.Select(prices => prices.FromStep));
        Assert.Equal(spot[24..48], known[0].Steps[..24].Select(step => step.Sell));
        Assert.Equal((24 + (0 / 2.0)) / 1.5, known[0].Steps[24].Sell);
        Assert.Equal(spot[24..72], known[1].Steps[..48].Select(step => step.Sell));
        Assert.Equal((53 + (29 / 2.0) + (5 / 4.0)) / 1.75, known[1].Steps[77].Sell);
    }

    [Fact]
    public void Publication_goes_by_the_markets_clock()
    {
        var timeline = new Timeline(Instant.FromUtc(2024, 6, 2, 21, 0), 60, 96, Clocks.Zone("Europe/Helsinki"));
        double[] spot = [.. Enumerable.Range(1, 96).Select(step => (double)step)];

        var known = Laid(Bare with { PublishedAt = new(13, 0) }, timeline, spot)
            .KnownOn(timeline.Frame(1, 72), steps: 72);

        Assert.Equal([0, 14], known.Select(prices => prices.FromStep));
        Assert.Equal(spot[48], known[0].Steps[24].Sell);
        Assert.NotEqual(spot[49], known[0].Steps[25].Sell);
    }

    [Fact]
    public void A_capacity_charge_takes_one_peak_a_day()
    {
        var calendar = CalendarOf(new() { Peaks = 3 }, From("2024-06-03", steps: 96));
        double[][] days =
        [
            [9, 8],
            [6],
            [3],
            [1],
        ];

        var peaks = days.Index()
            .Aggregate(Array.Empty<double>(), (month, day) =>
                calendar.With(month, calendar.PeakKw(day.Index, Imports(day.Item)))
            );

        Assert.Equal(6, calendar.LineFor(0, peaks).Eur);
    }

    [Fact]
    public void Peaks_are_weighted_hourly_means_not_quarter_hour_values()
    {
        var settings = new CapacitySettings
        {
            Weights =
            [
                new()
                {
                    From = new(0, 0),
                    To = new(1, 0),
                    Weight = 0.5,
                },
            ],
        };
        var calendar = CalendarOf(settings, From("2024-06-03", steps: 96, stepMinutes: 15));

        Assert.Equal(3, calendar.PeakKw(0, Imports([0, 0, 2.5, 2.5, 2.75, 0.25, 0, 0])));
    }

    [Fact]
    public void Fixed_costs_go_by_the_share_of_each_month_and_year()
    {
        var timeline = From("2023-07-01", steps: 8784);

        Assert.Equal(12, Coverage.Months(timeline, 0, 8784), tolerance: 1e-12);
        Assert.Equal(1, Coverage.Years(timeline, 0, 8784));
        Assert.Equal(1 + (10 / 31.0), Coverage.Months(timeline, 0, 41 * 24), tolerance: 1e-12);
    }

    private static Tariff Laid(TariffSettings settings, Timeline timeline, double[] spot) =>
        new(new(settings, new Dictionary<string, double>()), timeline, spot);

    private static PeakCalendar CalendarOf(CapacitySettings capacity, Timeline timeline) =>
        Laid(Bare with { Capacity = capacity with { EurPerKwMonth = 1 } }, timeline, new double[timeline.Steps]).Peaks[
            0
        ];

    private static Metered[] Imports(double[] kwh) => Array.ConvertAll(kwh, each => new Metered(each, 0, 0));

    private static Timeline From(string date, int steps, int stepMinutes = 60) =>
        new(Clocks.Parse(date, Stockholm, "test"), stepMinutes, steps, Stockholm);
}
