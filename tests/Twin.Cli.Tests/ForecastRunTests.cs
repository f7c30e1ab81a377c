namespace Twin.Cli.Tests;

/// <summary>The Transformers in whole runs.</summary>
public sealed class ForecastRunTests : IDisposable
{
    private const string Start = "2022-05-01T00:00Z";

    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("transformer", 60)]
    [InlineData("transformer", 15)]
    [InlineData("transformer-mean", 60)]
    [InlineData("transformer-recursive", 60)]
    [InlineData("transformer-recursive", 15)]
    [InlineData("perfect", 60)]
    public async Task Only_with_perfect_foresight_does_later_load_or_sun_reach_back(string method, int stepMinutes)
    {
        var steps = 9 * 24 * 60 / stepMinutes;
        var kept = ((7 * 24) + 19) * 60 / stepMinutes;
        var prices = _folder.Series(
            "prices.csv",
            "price_eur_per_mwh",
            Start,
            Enumerable.Range(0, steps).Select(step => 100 + (60 * Math.Sin(step / 5.0))),
            stepMinutes
        );
        async Task<List<string>> RowsAsync(double later)
        {
            string Series(string name, string column, Func<double, double> ofHour) =>
                _folder.Series(
                    name,
                    column,
                    Start,
                    Enumerable
                        .Range(0, steps)
                        .Select(step => ofHour(step * stepMinutes / 60.0) * (step < kept ? 1 : later)),
                    stepMinutes
                );
            var run = _folder[$"run-{later}"];
            await Runs.RunAsync([
                "--prices",
                prices,
                "--load",
                Series("load.csv", "load_kwh", hour => (1.5 + Math.Sin(hour)) * stepMinutes / 60),
                "--irradiance",
                Series("sun.csv", "ghi_w_per_m2", hour => Math.Max(0, 400 * Math.Cos((hour - 11) * Math.PI / 12))),
                .. Runs.Set($"forecast.method={method}", "tariff.v2gPriceRatio=0"),
                "--out",
                run,
            ]);
            return (await Runs.ExportAsync(run)).ConvertAll(row => row.Line);
        }

        List<string> before = await RowsAsync(1),
            after = await RowsAsync(0.05);
        Assert.Equal(method != "perfect", before[..kept].SequenceEqual(after[..kept]));
        Assert.NotEqual(before[kept], after[kept]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public async Task On_the_reference_year_the_transformer_costs_at_most_two_euros_more_than_persistence(
        int v2gPriceRatio
    )
    {
        async Task<double> CostAsync(string method) =>
            (
                await Runs.RunAsync([
                    .. Runs.ReferenceYear,
                    .. Runs.Set("preset=paper", $"forecast.method={method}", $"tariff.v2gPriceRatio={v2gPriceRatio}"),
                ])
            ).Mean("finalCostEur");
        Assert.InRange(await CostAsync("transformer"), await CostAsync("perfect"), await CostAsync("persistence") + 2);
    }

    [Fact]
    public async Task The_mean_forecast_expects_the_energy_that_the_median_misses()
    {
        async Task<double> BiasShareAsync(string method)
        {
            var meter = Checkout.Shared("data/load/london/011.csv");
            var scores = await Cli.JsonAsync(["forecast", "--load", meter, .. Runs.Set($"forecast.method={method}")]);
            var load = scores.GetProperty("loadKwh");
            return load.GetProperty("forecast").GetProperty("bias").GetDouble() / load.GetProperty("mean").GetDouble();
        }

        Assert.InRange(await BiasShareAsync("transformer"), -0.3, -0.1);
        Assert.InRange(await BiasShareAsync("transformer-mean"), -0.05, 0.05);
    }

    [Fact]
    public async Task A_scenario_names_a_model_beside_it_and_a_missing_or_mismatched_one_stops_the_run()
    {
        var scenario = _folder.Write(
            "home.yaml",
            "forecast: {modelFile: mine.onnx}\nperiod: {start: 2022-05-01, end: 2022-05-04}\n"
        );
        Assert.Contains("mine.onnx", await Cli.RefusalAsync("run", scenario));

        File.Copy(Checkout.Path("services/forecast/models/transformer.onnx"), _folder["mine.onnx"]);
        Assert.Contains(
            "is a model for transformer,",
            await Cli.RefusalAsync("run", scenario, "--set", "forecast.method=transformer-recursive")
        );
        Assert.Equal(
            (await Runs.RunAsync(Runs.Set("period.start=2022-05-01", "period.end=2022-05-04"))).Digest(),
            (await Runs.RunAsync(scenario)).Digest()
        );
    }

    public void Dispose() => _folder.Dispose();
}
