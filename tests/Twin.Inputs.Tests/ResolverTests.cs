using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Inputs.Tests;

public sealed class ResolverTests
{
    private const string Prices = "price_eur_per_mwh";
    private const string Year2022 = "2021-12-31T23:00Z";

    [Fact]
    public void The_same_prices_in_any_unit_give_the_same_bits()
    {
        var scenario = new Scenario { ExchangeRates = new Dictionary<string, double> { ["SEK"] = 10 } };
        double[] Spot(string column, params double[] values) =>
            InputResolver.Resolve(scenario, new() { Prices = Given.Plain(column, Year2022, values) }).SpotEurPerKwh;
        var expected = Spot(Prices, 46.6, -0.07, 413.33);

        Assert.Equal(expected, Spot("price_eur_per_kwh", 0.0466, -0.00007, 0.41333));
        Assert.Equal(expected, Spot("Pris (öre/kWh)", 46.6, -0.07, 413.33));
        Assert.Equal(expected, Spot("price_ore_per_kwh", 46.6, -0.07, 413.33));
        Assert.Equal(expected, Spot("Preis [ct/kWh]", 4.66, -0.007, 41.333));
        Assert.Equal(expected, Spot("SEK/MWh", 466, -0.7, 4133.3));
        Given.Refused(() => Spot("price", 46.6, 1), "inputs.prices.unit", "EUR/MWh");
        Given.Refused(() => Spot("price_eur", 46.6, 1), "inputs.prices.unit");
    }

    [Fact]
    public void Another_currency_needs_its_rate() =>
        Given.Refused(
            () => InputResolver.Resolve(new(), new() { Prices = Given.Plain("SEK/kWh", Year2022, [1, 2]) }),
            "exchangeRates.SEK"
        );

    [Fact]
    public void A_missing_hour_is_filled_and_reported()
    {
        var inputs = Resolve(4, Given.Plain("load_kwh", Year2022, [1, 2, double.NaN, 4]));

        Assert.Equal([1, 2, 3, 4], inputs.LoadsKwh[0]);
        Given.Warned(inputs.Warnings, "filled 1 missing value in 1 gap: 2022-01-01T01:00:00Z to 2022-01-01T02:00:00Z");
    }

    [Fact]
    public void Prices_missing_at_an_end_shorten_the_run_and_say_so()
    {
        var inputs = InputResolver.Resolve(
            new(),
            new() { Prices = Given.Text($"time,{Prices}\n2022-01-01T00:00Z,NaN\n2022-01-01T01:00Z,50") }
        );

        Assert.Equal([0.05], inputs.SpotEurPerKwh);
        Given.Warned(inputs.Warnings, "no value for 1 step at its start or end");
    }

    [Fact]
    public void A_missing_day_takes_the_same_weekdays_values() =>
        Assert.Equal(
            Days(14).Select((day, hour) => hour / 24 == 9 ? 3 : day),
            Resolve(
                14 * 24,
                Given.Plain("load_kwh", Year2022, Days(14).Select(day => day == 10 ? double.NaN : day))
            ).LoadsKwh[0]
        );

    [Fact]
    public void Nine_missing_days_are_refused_with_their_dates_if_the_run_meets_them()
    {
        var load = Given.Plain("load_kwh", Year2022, Days(20).Select(day => day is > 5 and < 15 ? double.NaN : day));

        Given.Refused(() => Resolve(20 * 24, load), "2022-01-05T23:00:00Z to 2022-01-14T23:00:00Z (9 days)");
        Assert.Equal(5, Resolve(5 * 24, load).LoadsKwh[0][^1]);
    }

    [Fact]
    public void A_series_that_cannot_cover_the_period_is_refused_with_the_dates() =>
        Given.Refused(
            () => Resolve(3 * 24, Given.Plain("load_kwh", Year2022, Days(2))),
            "2022-01-03T02:00:00Z to 2022-01-03T23:00:00Z",
            "period.start"
        );

    [Fact]
    public void Splitting_and_joining_steps_conserves_energy_and_the_mean_price() => Dice.Rounds(40, dice =>
        {
            var fileMinutes = dice.OneOf(5, 15, 20, 30, 60);
            var runMinutes = dice.OneOf(15, 30, 60);
            var wh = dice.Many(48, 0, 5000);
            var values = wh.Select(value => value / 1000.0).ToArray();
            var files = new InputFiles
            {
                Prices = Given.Plain(Prices, Year2022, values, fileMinutes),
                Loads = [Given.Plain("load_kwh", Year2022, values, fileMinutes)],
            };

            var inputs = InputResolver.Resolve(new() { StepMinutes = runMinutes }, files);

            Assert.Equal(values.Sum(), inputs.LoadsKwh[0].Sum(), 1e-9);
            Assert.Equal(values.Average() / 1000, inputs.SpotEurPerKwh.Average(), 1e-12);
        });

    [Theory]
    [InlineData(2013, 2022)]
    [InlineData(2020, 2022)]
    [InlineData(2023, 2024)]
    public void Load_keeps_its_weekday_and_clock_time_and_sun_its_UTC_date(int from, int run)
    {
        var source = YearOf(from);
        var timeline = YearOf(run);
        static int Clock(NodaTime.LocalDateTime time) => ((int)time.DayOfWeek * 100) + time.Hour;
        IEnumerable<int> Steps(Timeline year) => Enumerable.Range(0, year.Steps);
        InputFile File(string column, Func<int, double> value) =>
            Given.Plain(column, Clocks.Iso(source.Start), Steps(source).Select(value));

        var inputs = InputResolver.Resolve(
            new()
            {
                Period = new() { Start = $"{run}-01-01", End = $"{run + 1}-01-01" },
            },
            new()
            {
                Loads =
                [
                    File("load_kwh", step => Clock(source.LocalStartOf(step)) / 100.0),
                    File("load_kwh", step => source.LocalStartOf(step).DayOfYear / 100.0),
                ],
                Irradiance = File("ghi_w_per_m2", step =>
                {
                    var utc = source.StartOf(step).InUtc();
                    return (utc.Month * 100) + utc.Day + (utc.Hour / 100.0);
                }),
            }
        );

        // The one hour that may differ is 02:00 on a Sunday matched to the one that lacks it.
        Assert.InRange(
            Steps(timeline).Count(step => inputs.LoadsKwh[0][step] != Clock(timeline.LocalStartOf(step)) / 100.0),
            0,
            1
        );
        Assert.All(Steps(timeline), step =>
            Assert.InRange(
                Math.Abs(
                    Math.IEEERemainder((inputs.LoadsKwh[1][step] * 100) - timeline.LocalStartOf(step).DayOfYear, 365)
                ),
                0,
                5.01
            )
        );
        Assert.Equal(
            Steps(timeline)
                .Select(step => timeline.StartOf(step).InUtc())
                .Select(utc => (utc.Month * 100) + (utc is { Month: 2, Day: 29 } ? 28 : utc.Day) + (utc.Hour / 100.0)),
            inputs.IrradianceWPerM2
        );
        Given.Warned(inputs.Warnings, "same weekday");
        Given.Warned(inputs.Warnings, "by UTC date and time");
    }

    [Fact]
    public void Years_repeat_the_prices_by_weekday()
    {
        var prices = Given.Plain(Prices, Year2022, Enumerable.Range(0, 8760).Select(hour => (double)hour));

        var spot = InputResolver
            .Resolve(new() { Period = new() { Years = 3 } }, new() { Prices = prices })
            .SpotEurPerKwh;

        Assert.Equal(17520 + 8784, spot.Length);
        Assert.Equal(spot[24..(30 * 24)], spot[8760..(8760 + (29 * 24))]);
    }

    [Theory]
    [InlineData("2021-06-01", null, null, "period.start")]
    [InlineData(null, "2022-01-04", null, "period.end")]
    [InlineData("2022-01-02", "2022-01-01T12:00", null, "not after")]
    [InlineData("2022-01-01T10:20", null, null, "inside a 60-minute step")]
    [InlineData(null, null, 2, "Give a whole year")]
    [InlineData(null, null, 51, "1 to 50")]
    public void A_period_that_the_prices_cannot_give_is_refused(
        string? start,
        string? end,
        int? years,
        string message
    ) =>
        Given.Refused(
            () =>
                InputResolver.Resolve(
                    new()
                    {
                        Period = new()
                        {
                            Start = start,
                            End = end,
                            Years = years,
                        },
                    },
                    new() { Prices = Given.Plain(Prices, Year2022, Days(2)) }
                ),
            message
        );

    [Fact]
    public void PV_output_is_scaled_by_its_own_peak_power()
    {
        var sun = Given.Plain("PV (W)", Year2022, [0, 1000, 2500]);
        double[] Irradiance(InputFile file) =>
            InputResolver
                .Resolve(new(), new() { Prices = Given.Plain(Prices, Year2022, [1, 1, 1]), Irradiance = file })
                .IrradianceWPerM2;

        Assert.Equal([0, 200, 500], Irradiance(sun with { Unit = "W, 5 kWp" }));
        Assert.Equal([0, 400, 1000], Irradiance(sun));
    }

    [Fact]
    public void With_no_files_every_input_says_that_it_is_synthetic()
    {
        var inputs = InputResolver.Resolve(new(), new());

        Assert.Equal((8760, 0, null), (inputs.Timeline.Steps, inputs.LoadsKwh.Length, inputs.TempC));
        Assert.Equal(
            ["prices synthetic", "load synthetic", "irradiance synthetic"],
            inputs.Origins.Select(origin => $"{origin.Role} {origin.Format}")
        );
        Assert.Contains("synthetic", Assert.Single(inputs.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Too_many_load_values_are_refused_before_any_is_read() =>
        Given.Refused(
            () => InputResolver.Resolve(new(), new() { Loads = [.. Enumerable.Repeat(Given.Text(""), 6000)] }),
            "50,000,000 values"
        );

    private static IEnumerable<double> Days(int days) =>
        Enumerable.Range(0, days * 24).Select(hour => 1.0 + (hour / 24));

    private static Timeline YearOf(int year) =>
        new(
            NodaTime.Instant.FromUtc(year - 1, 12, 31, 23, 0),
            60,
            DateTime.IsLeapYear(year) ? 8784 : 8760,
            Clocks.Zone("Europe/Stockholm")
        );

    private static RunInputs Resolve(int hours, InputFile load) =>
        InputResolver.Resolve(
            new(),
            new() { Prices = Given.Plain(Prices, Year2022, Enumerable.Repeat(50.0, hours)), Loads = [load] }
        );
}
