using System.Text.Json;
using static Twin.Cli.Tests.Asking.Asked;

namespace Twin.Cli.Tests.Asking;

public sealed class HomeByHomeTests(Served served) : IClassFixture<Served>, IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_difference_is_that_of_the_two_runs(bool onServer)
    {
        var host = served.Host(onServer);
        var before = await RunAsync("before", host);
        var after = await RunAsync(
            "after",
            [.. host, .. Runs.Set("tariff.feesEurPerKwh=0", "pv.eurPerKwYear=900", "ev.chargerKw=7.4")]
        );

        var diff = await Cli.JsonAsync(["diff", _folder["before"], _folder["after"], .. host]);

        var beforeEur = await FinalCostsAsync(_folder["before"], host);
        var changesEur = beforeEur.Zip(await FinalCostsAsync(_folder["after"], host), (was, now) => now - was).ToList();
        Assert.Equal(after.Mean("finalCostEur") - before.Mean("finalCostEur"), diff.Number("meanChangeEur"), 1e-9);
        Assert.Equal(changesEur.Count(eur => eur > 0) / 6.0, diff.Number("worseOffShare"));
        Assert.InRange(diff.Number("worseOffShare"), 0.1, 0.9);
        Assert.Equal(
            after.Mean("networkRevenueEur") - before.Mean("networkRevenueEur"),
            diff.Number("networkRevenueChangeEur"),
            1e-9
        );
        Assert.Equal(PeakKw(after) - PeakKw(before), diff.Number("peakImportChangeKw"), 1e-9);

        // Each way of grouping holds every home once.
        Assert.All(diff.Items("groups").GroupBy(group => group.GetProperty("by").GetString()), groups =>
            Assert.Equal(
                changesEur.Sum(),
                groups.Sum(group => group.Number("homes") * group.Number("meanChangeEur")),
                1e-6
            )
        );
    }

    [Theory]
    [InlineData("homes=5", "different homes")]
    [InlineData("seed=99", "different homes")]
    [InlineData("period.end=2022-02-20", "different periods")]
    public async Task Runs_of_other_homes_or_periods_have_no_difference(string setting, string refusal)
    {
        await RunAsync("before", []);
        await RunAsync("after", Runs.Set(setting));

        Assert.Contains(refusal, await Cli.RefusalAsync("diff", _folder["before"], _folder["after"]));
    }

    [Fact]
    public async Task Each_home_has_a_row_with_its_meter_which_stays_text()
    {
        string Meter(string name, double kwh) =>
            _folder.Series(
                name,
                "load_kwh",
                "2022-01-01T00:00Z",
                Enumerable.Range(0, 24 * 70).Select(hour => kwh + (hour % 2 * 0.1))
            );
        var run = await Runs.RunAsync([
            .. Runs.Days("2022-02-01", "2022-02-03"),
            "--homes",
            "2",
            "--load",
            Meter("=1+1.csv", 0.5),
            "--load",
            Meter("b.csv", 2),
            "--out",
            _folder["run"],
        ]);

        var homes = (await Cli.JsonAsync("homes", _folder["run"])).Items("homes");
        await Cli.TextAsync("homes", _folder["run"], "--out", _folder["homes.csv"]);

        Assert.Equal([26.4, 98.4], homes.Select(home => Math.Round(home.Number("loadKwh"), 6)));
        Assert.Equal(run.Mean("finalCostEur"), homes.Average(home => home.Number("finalCostEur")), 1e-9);
        var lines = File.ReadAllLines(_folder["homes.csv"]);
        Assert.Equal(["meter", "'=1+1.csv", "b.csv"], lines.Select(line => line.Split(',')[2]));
    }

    private static double PeakKw(JsonElement run) => run.Items("feeders")[0].Number("peakImportKw");

    private Task<JsonElement> RunAsync(string name, string[] flags) =>
        Runs.RunAsync([_folder.Write("street.yaml", MixedStreet), .. flags, "--out", _folder[name]]);
}
