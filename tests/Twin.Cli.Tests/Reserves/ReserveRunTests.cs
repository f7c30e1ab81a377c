using System.Text.Json;
using Twin.Cli.Tests.Api;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests.Reserves;

[Collection(typeof(SharedServer))]
public sealed class ReserveRunTests(SharedServer.Fixture shared) : IDisposable
{
    private static readonly string[] Charger = Set("timeZone=UTC", "ev.overheadKw=0.2", "ev.minKw=1.38");

    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData(60, "2022-04-05")]
    [InlineData(15, "2022-03-05")]
    public async Task Pay_is_what_the_exported_rows_say_and_is_shared_by_what_each_home_held(int minutes, string end)
    {
        string[] fleet = ["--homes", "3", .. Set($"stepMinutes={minutes}", "feeder.homes=2")];

        var (run, rows) = await StoredAsync("run", [.. Days("2022-03-01", end), .. fleet]);

        var expected = ReserveBooks.Of(rows, Time("2022-03-01T00:00Z"));
        AssertPaid(expected, run);
        Assert.InRange(expected.DeliveredShare, 0.3, 0.99);
        string[] costs = ["netEnergyCostEur", "batteryCostEur", "publicChargeEur", "fixedCostEur"];
        Assert.Equal(costs.Sum(cost => run.Mean(cost)) - expected.SoldEur, run.Mean("finalCostEur"), tolerance: 1e-6);

        static double WorthOf(ExportedRow row) =>
            (row["reserveUpKw"] * ReserveBooks.Price("Up", row.Time))
            + (row["reserveDownKw"] * ReserveBooks.Price("Down", row.Time));
        var homes = await HomesAsync("run");
        foreach (var home in rows.GroupBy(row => (int)row["home"]))
        {
            var share = home.Sum(WorthOf) / rows.Sum(WorthOf);
            Assert.Equal(3 * expected.SoldEur * share, homes[home.Key], tolerance: 1e-6);
        }
    }

    [Fact]
    public async Task Bids_rest_on_the_warm_up_which_forks_and_verify_keep()
    {
        // With meters and trips from files, a warm-up goes as the same days of a longer run do.
        string[] home = [.. ReferenceYear, .. Set("tariff.publishedAt=null", "period.openEnd=true")];
        var (_, longer) = await StoredAsync("longer", [.. home, .. Days("2022-05-01", "2022-05-12")]);

        var (run, _) = await StoredAsync(
            "warm",
            [.. home, .. Days("2022-05-06", "2022-05-12"), .. Set("period.warmUpDays=5")]
        );

        AssertPaid(ReserveBooks.Of(longer, Time("2022-05-06T00:00Z")), run);
        Assert.True((await Cli.JsonAsync("verify", _folder["warm"])).GetProperty("ok").GetBoolean());
        foreach (var day in (string[])["06", "09"])
        {
            var fork = await Cli.JsonAsync(
                "fork",
                _folder["warm"],
                "--at",
                $"2022-05-{day}T20:00",
                "--out",
                _folder[day]
            );
            Assert.Equal(run.Digest(), fork.Digest());
            Assert.Equal(Reserves(run), Reserves(fork));
        }
    }

    [Fact]
    public async Task Prices_change_nothing_before_they_are_published_and_later_days_change_no_earlier_bid()
    {
        string[] weeks = [.. Days("2022-01-24", "2022-02-06"), .. Charger, "--homes", "2"];
        var unpaid = Time("2022-02-02T23:00Z");
        var (run, rows) = await StoredAsync("run", weeks);

        var changed = await RunAsync([
            .. weeks,
            .. ReserveBooks.Flag(_folder, time => time >= unpaid ? 0 : 1),
            "--out",
            _folder["changed"],
        ]);

        var changedRows = await ExportAsync(_folder["changed"]);
        IEnumerable<string> Early(List<ExportedRow> all) =>
            all.Where(row => row.Time < Time("2022-02-02T12:00Z")).Select(row => row.Line);
        string Month(JsonElement result, int month) =>
            result.GetProperty("reserves").GetProperty("byMonth")[month].GetRawText();
        Assert.Equal(Early(rows), Early(changedRows));
        Assert.Equal(Month(run, 0), Month(changed, 0));
        Assert.NotEqual(Month(run, 1), Month(changed, 1));
        Assert.All(changedRows.Where(row => row.Time >= unpaid), row => Assert.Equal(0, row["reserveUpKw"]));
    }

    [Fact]
    public async Task Threads_and_a_server_change_nothing_and_a_run_without_reserves_shows_none()
    {
        string[] fleet = [.. Days("2022-03-24", "2022-03-29"), .. Charger, "--homes", "12", .. Set("feeder.homes=2")];
        string[] paid = [.. fleet, .. ReserveBooks.Flag(_folder)];

        var one = await RunAsync([.. paid, "--threads", "1"]);
        var many = await RunAsync([.. paid, "--threads", "4"]);
        var served = await RunAsync([.. paid, "--server", shared.Server.Url]);
        var without = await RunAsync([.. fleet, "--out", _folder["without"]]);

        Assert.All([many, served], other =>
            Assert.Equal((one.Digest(), Reserves(one)), (other.Digest(), Reserves(other)))
        );
        Assert.Equal(JsonValueKind.Null, without.GetProperty("reserves").ValueKind);
        Assert.Equal(0, without.Mean("reserveEur"));
        Assert.DoesNotContain("reserveUpKw", (await ExportAsync(_folder["without"]))[0].Header);
    }

    [Fact]
    public async Task A_feeder_could_carry_all_that_is_held_on_it()
    {
        string[] street = [.. Days("2022-06-01", "2022-06-05"), "--homes", "6"];
        var limits = Set("feeder.importLimitKw=30", "feeder.exportLimitKw=20", "tariff.capacity.eurPerKwMonth=2");

        var (run, rows) = await StoredAsync("run", [.. street, .. limits]);

        var steps = rows.GroupBy(row => row.Time).ToList();
        var mostInKw = steps.Max(step => step.Sum(row => row.ImportKwh - row.ExportKwh + row["reserveDownKw"]));
        var mostOutKw = steps.Max(step => step.Sum(row => row.ExportKwh - row.ImportKwh + row["reserveUpKw"]));
        Assert.InRange(mostInKw, 29.9, 30 + 1e-6);
        Assert.InRange(mostOutKw, 19.9, 20 + 1e-6);
        Assert.Equal(0, run.GetProperty("feeders")[0].GetProperty("limitShortfallKwh").GetDouble());
    }

    [Fact]
    public async Task Tables_and_the_report_show_reserve_as_a_line_of_its_own_and_plot_held_against_bid()
    {
        string[] week = [.. Days("2022-03-01", "2022-03-06"), .. ReserveBooks.Flag(_folder)];

        var table = await Cli.TextAsync(["run", .. week, "--out", _folder["run"]]);

        var report = await File.ReadAllTextAsync(_folder["run/report.html"], TestContext.Current.CancellationToken);
        Assert.Contains("frequency reserve", table, StringComparison.Ordinal);
        Assert.Contains("Bids met in full", table, StringComparison.Ordinal);
        Assert.Contains("Reserve held and bid, by hour", report, StringComparison.Ordinal);
        Assert.Contains("a large fleet would lower them", report, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private static string Reserves(JsonElement run) => run.GetProperty("reserves").GetRawText();

    private static void AssertPaid(ReserveBooks expected, JsonElement run)
    {
        var reserves = run.GetProperty("reserves");
        Assert.True(expected.SoldEur > 0.5);
        Assert.Equal(expected.HeldEur, reserves.GetProperty("heldEur").GetDouble(), tolerance: 1e-6);
        Assert.Equal(expected.SoldEur, reserves.GetProperty("soldEur").GetDouble(), tolerance: 1e-6);
        Assert.Equal(expected.DeliveredShare, reserves.GetProperty("deliveredShare").GetDouble(), tolerance: 1e-12);
        Assert.Equal(expected.SoldEur, run.Mean("reserveEur"), tolerance: 1e-6);
    }

    private async Task<double[]> HomesAsync(string name)
    {
        var homes = await Cli.JsonAsync("homes", _folder[name]);
        return
        [
            .. homes.GetProperty("homes").EnumerateArray().Select(home => home.GetProperty("reserveEur").GetDouble()),
        ];
    }

    private async Task<(JsonElement Run, List<ExportedRow> Rows)> StoredAsync(string name, string[] args)
    {
        var run = await RunAsync([.. args, .. Charger, .. ReserveBooks.Flag(_folder), "--out", _folder[name]]);
        return (run, await ExportAsync(_folder[name]));
    }
}
