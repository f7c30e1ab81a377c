using static Twin.Cli.Tests.Asking.Asked;

namespace Twin.Cli.Tests.Asking;

public sealed class StudyTests(Served served) : IClassFixture<Served>, IDisposable
{
    private static readonly string[] Scenario =
    [
        "--homes",
        "3",
        "--preset",
        "paper",
        .. Runs.Set("forecast.method=persistence"),
    ];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Each_year_is_what_two_plain_runs_on_its_own_prices_give(bool onServer)
    {
        var all = _folder.Prices("all.csv", "2020-12-21T23:00Z", days: 10 + 365 + 365);
        string[] ownPrices =
        [
            _folder.Prices("2020.csv", "2020-12-21T23:00Z", days: 10),
            _folder.Prices("2021.csv", "2020-12-31T23:00Z", days: 365),
            _folder.Prices("2022.csv", "2021-12-31T23:00Z", days: 365),
        ];

        var study = await Cli.JsonAsync(["study", .. Scenario, "--prices", all, .. served.Host(onServer)]);

        var years = study.Items("years");
        Assert.Equal([2020, 2021, 2022], years.Select(year => year.Number("year")));
        Assert.Equal([10, 365, 365], years.Select(year => year.Number("days")));
        foreach (var (year, prices) in years.Zip(ownPrices))
        {
            var gainsEur = await GainsOfPlainRunsAsync(prices);
            var meanEur = gainsEur.Average();
            var deviationEur = Math.Sqrt(gainsEur.Sum(eur => Math.Pow(eur - meanEur, 2)) / 2);
            Assert.Equal(meanEur, year.Number("gainEur"), 1e-9);
            Assert.Equal(double.Lerp(gainsEur[0], gainsEur[1], 0.2), year.Number("gainP10Eur"), 1e-9);
            Assert.Equal(double.Lerp(gainsEur[1], gainsEur[2], 0.8), year.Number("gainP90Eur"), 1e-9);

            // Student's t for two degrees of freedom.
            Assert.Equal(4.302653 * deviationEur / Math.Sqrt(3), year.Number("marginEur"), 1e-4);
        }

        var yearlyEur = years.Skip(1).Average(year => year.Number("gainEur"));
        Assert.True(yearlyEur > 1);
        Assert.Equal(yearlyEur, study.Number("meanGainEur"), 1e-9);
        Assert.Equal(yearlyEur, study.Number("medianGainEur"), 1e-9);
        Assert.Equal(1400 / yearlyEur, study.Number("paybackYears"), 1e-9);
        Assert.Equal((yearlyEur * (1 - Math.Pow(1.04, -10)) / 0.04) - 1400, study.Number("npvEur"), 1e-6);
    }

    [Fact]
    public async Task A_loss_never_pays_back()
    {
        var study = await Cli.JsonAsync([
            "study",
            .. Scenario,
            "--set",
            "strategy=uncontrolled",
            "--against",
            "strategy=aging-aware",
        ]);

        Assert.True(study.Number("meanGainEur") < 0);
        Assert.Equal(System.Text.Json.JsonValueKind.Null, study.GetProperty("paybackYears").ValueKind);
    }

    [Fact]
    public async Task Two_prices_for_one_hour_and_other_homes_are_refused_and_leave_nothing()
    {
        var one = _folder.Prices("one.csv", "2021-03-01T00:00Z", days: 3);
        var other = _folder.Prices("other.csv", "2021-03-02T05:00Z", days: 3);
        string[] study = ["study", .. Scenario, "--prices", one, "--out", _folder["study"]];

        Assert.Contains("give different prices", await Cli.RefusalAsync([.. study, "--prices", other]));
        Assert.Contains("cannot have other homes", await Cli.RefusalAsync([.. study, "--against", "homes=4"]));
        Assert.Contains("load.csv", await Cli.RefusalAsync([.. study, "--load", _folder.Write("load.csv", "nothing")]));
        Assert.False(Directory.Exists(_folder["study"]));
    }

    /// <summary>Rising.</summary>
    private static async Task<double[]> GainsOfPlainRunsAsync(string prices)
    {
        async Task<double[]> CostsAsync(string strategy)
        {
            var folder = $"{prices}-{strategy}";
            await Runs.RunAsync([.. Scenario, "--prices", prices, "--set", $"strategy={strategy}", "--out", folder]);
            return await FinalCostsAsync(folder);
        }

        var baselineEur = await CostsAsync("unidirectional");
        return [.. baselineEur.Zip(await CostsAsync("aging-aware"), (before, after) => before - after).Order()];
    }
}
