using System.Text.Json;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Forecast.Tests;

public sealed class TransformerTests
{
    public static TheoryData<string> Methods => ["transformer", "transformer-recursive"];

    public static MatrixTheoryData<string, int> MethodsAndSteps =>
        new(["transformer", "transformer-recursive"], [60, 30, 15]);

    [Theory]
    [MemberData(nameof(Methods))]
    public void ONNX_Runtime_agrees_with_PyTorch(string method)
    {
        var signature = method == Signature.Direct.Method ? Signature.Direct : Signature.Recursive;
        var stored = JsonSerializer.Deserialize<Dictionary<string, float[]>>(
            File.ReadAllText(Checkout.Path($"tests/Twin.Forecast.Tests/Samples/{method}.json"))
        )!;
        using var network = new OnnxNetwork(ForecastModels.BuiltIn(signature), signature, method);
        foreach (
            var (port, actual) in signature.Outputs.Zip(
                network.Run([.. signature.Inputs.Select(input => stored[input.Name])])
            )
        )
        {
            // The sun is compared in kW/m²: a float near 1,000 has steps of 6e-5.
            var unit = port.Name.StartsWith("sun", StringComparison.Ordinal) ? 1000 : 1;
            Assert.Equal(stored[port.Name], actual, (expected, value) => Math.Abs(expected - value) / unit <= 1e-5);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_homes_forecast_is_the_same_in_any_batch(string method)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 60; trial++)
        {
            var homes = random.Next(1, 13);
            var day = random.Next(10);
            var steps = random.Next(1, 24);
            var declared = random.Next(2, 31);
            var street = Street.Make(homes, seed: steps);
            var home = declared % homes;
            Stay[] own = [new(23 - steps, 23 + declared, 23 + declared)];
            var together = street
                .Day(day, Forecasts.Method(method), other => other == home ? own : [new(other, 5 * other, 99)])
                .Forecast();
            var alone = (street with { LoadKwh = [street.LoadKwh[home]] })
                .Day(day, Forecasts.Method(method), _ => own)
                .Forecast();
            for (var origin = own[0].Arrival; origin < 23; origin++)
            {
                var ahead = own[0].DeclaredDeparture - origin - 1;
                Assert.Equal(alone.Load(0, origin, ahead), together.Load(home, origin, ahead));
                Assert.Equal(alone.Sun(0, origin, ahead), together.Sun(home, origin, ahead));
            }
        }
    }

    [Theory]
    [MemberData(nameof(MethodsAndSteps))]
    public void From_the_first_step_on_load_is_plausible_and_nights_are_dark(string method, int stepMinutes)
    {
        foreach (var street in (Street[])[Street.Make(1, stepMinutes), Street.Make(1, stepMinutes, firstHour: 11)])
        {
            foreach (var day in (int[])[0, 1, 2, 8])
            {
                var forecast = street.Day(day, Forecasts.Method(method)).Forecast();
                var frame = forecast.Day.Frame;
                for (var origin = 0; origin < frame.Steps; origin++)
                {
                    var now = frame.FirstStep + origin;
                    var load = forecast.Load(0, origin, frame.HorizonSteps - 1);
                    Assert.InRange(load.Min(), 0, double.MaxValue);
                    Assert.InRange(load.Average() / street.LoadKwh[0][..(now + 1)].Average(), 0.3, 4);
                    foreach (var (ahead, sun) in forecast.Sun(0, origin, frame.HorizonSteps - 1).Index())
                    {
                        var night = street.SunWPerM2[(now + 1 + ahead) % frame.StepsPer24Hours] == 0;
                        Assert.InRange(sun, 0, night ? 0 : 1400);
                    }
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(MethodsAndSteps))]
    public void A_days_energy_is_about_right_at_any_step(string method, int stepMinutes)
    {
        var street = Street.Make(1, stepMinutes);
        var forecast = street.Day(8, Forecasts.Method(method)).Forecast();
        var steps = forecast.Day.Frame.StepsPer24Hours;
        Assert.InRange(forecast.Load(0, 3, steps).Average() / street.LoadKwh[0].Average(), 0.7, 1.3);
        Assert.InRange(forecast.Sun(0, 3, steps).Average() / street.SunWPerM2.Average(), 0.6, 1.4);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_home_ten_times_the_size_gets_ten_times_the_forecast_and_an_empty_one_none(string method)
    {
        var street = Street.Make();
        var load = street.LoadKwh[0];
        var forecast = (street with { LoadKwh = [load, [.. load.Select(kwh => 10 * kwh)], new double[load.Length]] })
            .Day(8, Forecasts.Method(method))
            .Forecast();
        Assert.Equal(forecast.Load(0, 5, 24), forecast.Load(1, 5, 24), (small, large) =>
            Math.Abs((10 * small) - large) < 1e-3
        );
        Assert.InRange(forecast.Load(2, 5, 24).Max(), 0, 1e-4);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Rows_are_made_only_where_a_home_plans_unless_every_step_is_asked_for(string method)
    {
        var metered = Street.Make(2).Day(3, Forecasts.Method(method), _ => [new(-7, 3, 5), new(21, 47, 40)]);
        metered = metered with
        {
            Day = metered.Day with
            {
                Setups = [new(), new() { Strategy = Strategy.Uncontrolled }],
                SetupOfHome = [0, 1],
            },
        };

        var rows = metered.Forecast().Outlooks.LoadKwh;
        Assert.Equal([2, 1, .. new int[19], 24, 24, 23], rows[0].Lengths);
        Assert.Empty(rows[1].Values);

        rows = (metered with { Forecast = metered.Forecast with { EveryStep = true } }).Forecast().Outlooks.LoadKwh;
        Assert.All(rows, outlook => Assert.Equal(Enumerable.Repeat(24, 24), outlook.Lengths));
    }

    [Fact]
    public void The_direct_model_forecasts_one_sun_for_the_cohort() =>
        Assert.Single(Street.Make(5).Day(8, ForecastMethod.Transformer).Forecast().Outlooks.IrradianceWPerM2);

    [Fact]
    public void The_recursive_model_is_fed_its_own_forecasts_and_the_local_clock()
    {
        var street = Street.Make();
        var metered = street.Day(8, ForecastMethod.TransformerRecursive, _ => [new(0, 5, 1)]);
        var load = RecursiveOutlooks.Forecast(metered, new Adding()).LoadKwh[0].Values;

        // 27 March is day 86, and its clocks skip from 02:00 to 03:00.
        var now = street.LoadKwh[0][metered.Day.Frame.FirstStep];
        Assert.Equal([now + 86, now + 173, now + 262, now + 352], load, (expected, value) =>
            Math.Abs(expected - value) < 1e-3
        );
    }

    /// <summary>Forecasts the newest hour's load plus its day of the year and its hour.</summary>
    private sealed class Adding : INetwork
    {
        public float[][] Run(params float[][] inputs) =>
            [
                [inputs[0][23] + inputs[2][23] + inputs[3][23]],
                [0],
            ];
    }
}
