using System.Text.Json;

namespace Twin.Cli.Tests;

public sealed class ForecastCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task On_homes_and_sun_that_training_never_saw_the_transformer_beats_both_baselines()
    {
        static double Mae(JsonElement report, string series, string of) =>
            report.GetProperty(series).GetProperty(of).GetProperty("mae").GetDouble();
        var sun = Checkout.Shared("data/weather/lyngby-2016-ghi.csv");
        var gains = new List<double>();
        foreach (var home in (string[])["london/005", "london/011", "london/015", "trondheim", "vancouver"])
        {
            var report = await Cli.JsonAsync(
                "forecast",
                "--load",
                Checkout.Shared($"data/load/{home}.csv"),
                "--irradiance",
                sun
            );
            gains.Add(1 - (Mae(report, "loadKwh", "forecast") / Mae(report, "loadKwh", "persistence")));
            Assert.InRange(Mae(report, "loadKwh", "forecast"), 0, Mae(report, "loadKwh", "sevenDayMedian"));
            Assert.InRange(
                Mae(report, "irradianceWPerM2", "forecast"),
                0,
                0.85 * Mae(report, "irradianceWPerM2", "persistence")
            );
            Assert.InRange(
                Mae(report, "irradianceWPerM2", "forecast"),
                0,
                Mae(report, "irradianceWPerM2", "sevenDayMedian")
            );
        }

        Assert.InRange(gains.Average(), 0.18, 1);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(15)]
    public async Task The_file_has_every_origin_and_horizon(int stepMinutes)
    {
        await Cli.TextAsync([
            .. Arguments(240, stepMinutes),
            "--set",
            "forecast.method=perfect",
            "--out",
            _folder["out.csv"],
        ]);
        var lines = File.ReadAllLines(_folder["out.csv"]);
        Assert.Equal(1 + (240 * 24), lines.Length);
        Assert.Equal(["origin,horizon,loadKwh,irradianceWPerM2", "2022-06-01T00:00:00Z,1,0.25,10"], lines[..2]);
        Assert.Equal(
            stepMinutes == 60 ? "2022-06-01T01:00:00Z,3,1,40" : "2022-06-01T00:15:00Z,3,1,40",
            lines[1 + 24 + 2]
        );
    }

    [Theory]
    [InlineData("persistence")]
    [InlineData("transformer")]
    [InlineData("transformer-recursive")]
    public async Task A_longer_file_leaves_the_earlier_forecasts_as_they_were(string method)
    {
        async Task<string[]> LinesAsync(int steps)
        {
            await Cli.TextAsync([
                .. Arguments(steps),
                "--set",
                $"forecast.method={method}",
                "--out",
                _folder["out.csv"],
            ]);
            return File.ReadAllLines(_folder["out.csv"]);
        }

        var shorter = await LinesAsync(200);
        Assert.Equal(shorter, (await LinesAsync(300))[..shorter.Length]);
    }

    [Fact]
    public async Task The_table_shows_each_horizon_beside_the_baselines()
    {
        var table = await Cli.TextAsync([.. Arguments(240), "--set", "forecast.method=persistence"]);
        Assert.Contains(
            "Errors of persistence from each of 49 steps of 60 minutes, the first at 2022-06-07T23:00:00Z.",
            table
        );
        Assert.Matches(@"│ 24 +│( +\d\.\d{3} │){6}", table);
        Assert.Contains("MAE is the same as persistence and ", table);
    }

    [Fact]
    public async Task A_short_file_is_scored_with_a_warning_and_a_shorter_one_refused()
    {
        var report = await Cli.JsonAsync(Arguments(25));
        Assert.Equal(1, report.GetProperty("origins").GetInt32());
        Assert.Contains("little history", report.GetProperty("warnings").ToString());
        Assert.Contains("Give at least 25", await Cli.RefusalAsync(Arguments(24)));
    }

    [Fact]
    public async Task A_model_file_is_used_or_refused_and_never_replaced()
    {
        string[] With(string model) => [.. Arguments(48), "--set", $"forecast.modelFile={model}"];
        var recursive = Checkout.Path("services/forecast/models/transformer-recursive.onnx");
        Assert.Contains("forecast.modelFile: there is no file", await Cli.RefusalAsync(With(_folder["none.onnx"])));
        Assert.Contains("not an ONNX model", await Cli.RefusalAsync(With(_folder["load.csv"])));
        Assert.Contains("is a model for transformer-recursive", await Cli.RefusalAsync(With(recursive)));

        var report = await Cli.JsonAsync([.. With(recursive), "--set", "forecast.method=transformer-recursive"]);
        Assert.Equal(
            Forecast.ForecastModels.Hash(File.ReadAllBytes(recursive)),
            report.GetProperty("modelSha256").GetString()
        );
    }

    [Fact]
    public async Task An_input_is_not_overwritten()
    {
        Assert.Contains("one of the inputs", await Cli.RefusalAsync([.. Arguments(48), "--out", _folder["load.csv"]]));
        Assert.StartsWith("time,load_kwh", File.ReadAllText(_folder["load.csv"]));
    }

    public void Dispose() => _folder.Dispose();

    private string[] Arguments(int steps, int stepMinutes = 60)
    {
        string File(string name, string column, Func<int, double> value) =>
            _folder.Series(name, column, "2022-06-01T00:00Z", Enumerable.Range(0, steps).Select(value), stepMinutes);
        return
        [
            "forecast",
            "--load",
            File("load.csv", "load_kwh", step => step % 7 / 4.0),
            "--irradiance",
            File("sun.csv", "ghi_w_per_m2", step => step % 90 * 10),
        ];
    }
}
