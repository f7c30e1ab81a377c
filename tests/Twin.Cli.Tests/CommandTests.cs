using Parquet;
using Twin.Questions.Kinds;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private static readonly string[] Week = Days("2022-08-22", "2022-08-29");

    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("run --set ev.capcityKwh=60", "ev.capacityKwh")]
    [InlineData("run --set ev.capacityKwh=0", "ev.capacityKwh")]
    [InlineData("run --set ev.targetSoe=0.95", "ev.targetSoe")]
    [InlineData("run --homes many", "--homes")]
    [InlineData("run --threads 0", "--threads")]
    [InlineData("run --hoems 3", "--hoems")]
    [InlineData("run --prices absent.csv", "absent.csv")]
    [InlineData("run --prices a.csv --prices b.csv", "--prices is given 2 times")]
    [InlineData("run --load-unit kW", "Add --load FILE")]
    [InlineData("sweep --vary ev.capacityKwh=60:40:5", "not a range")]
    [InlineData("sweep --vary ev.capacityKwh=0:1e9:0.001", "more than 1000 points")]
    [InlineData("sweep --vary ev.capacityKwh=60,,70", "empty value")]
    [InlineData("sweep --vary ev.capacityKwh=60,-1", "ev.capacityKwh")]
    [InlineData("walk", "twin --help")]
    public async Task Bad_input_gets_one_line_that_names_it(string command, string named)
    {
        var message = await Cli.RefusalAsync(command.Split(' '));

        Assert.Contains(named, message, StringComparison.Ordinal);
        Assert.Single(message.TrimEnd().Split('\n'));
    }

    [Fact]
    public async Task Flags_win_over_the_scenario_whose_files_lie_beside_it()
    {
        _folder.Series("pilot/prices.csv", "price_eur_per_mwh", "2022-06-01T00:00Z", Enumerable.Repeat(50.0, 48));
        var scenario = _folder.Write(
            "pilot/home.yaml",
            "preset: paper\nhomes: 2\nforecast: {method: perfect}\nstrategy: uncontrolled\ninputs: {prices: "
                + "prices.csv}\n"
        );

        var run = await RunAsync(scenario, "--homes", "3");

        Assert.Equal(
            (3, 48, "uncontrolled"),
            (
                run.GetProperty("homes").GetInt32(),
                run.GetProperty("steps").GetInt32(),
                run.GetProperty("strategy").GetString()
            )
        );
    }

    [Fact]
    public async Task Homes_take_a_folders_meter_files_in_turn()
    {
        _folder.Series("meters/b.csv", "load_kwh", "2022-08-20T00:00Z", Enumerable.Repeat(2.0, 300));
        _folder.Series("meters/a.csv", "load_kwh", "2022-08-20T00:00Z", Enumerable.Repeat(1.0, 300));
        _folder.Write("meters/.DS_Store", "?");

        await RunAsync([.. Week, "--homes", "3", "--load", _folder["meters"], "--out", _folder["run"]]);

        Assert.Equal(
            [1, 2, 1],
            (await ExportAsync(_folder["run"]))
                .GroupBy(row => row["home"])
                .Select(home => home.Average(row => row["loadKwh"]))
        );
        Assert.Contains(
            "only 1 of the 2 meter files",
            (await Cli.RunAsync(["run", .. Week, "--load", _folder["meters"]])).Notes,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Every_output_says_what_is_synthetic()
    {
        foreach (
            var command in (string[][])
                [
                    ["run"],
                    ["compare"],
                    ["sweep", "--vary", "seed=1,2"],
                ]
        )
        {
            Assert.Contains("Synthetic inputs", await Cli.TextAsync([.. command, .. Week]), StringComparison.Ordinal);
            Assert.Contains(
                "synthetic",
                await Cli.TextAsync([.. command, .. Week, "--json"]),
                StringComparison.Ordinal
            );
        }
    }

    [Theory]
    [InlineData("timeZone=America/Vancouver", "wrong hours for America/Vancouver")]
    [InlineData("tariff.capacity.eurPerKwMonth=1", "only part of 2022-08")]
    public async Task What_would_mislead_is_warned_of(string setting, string warning)
    {
        Assert.Contains(
            warning,
            (await Cli.RunAsync(["run", .. Week, .. Set(setting)])).Notes,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(warning[..10], (await Cli.RunAsync(["run", .. Week])).Notes, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_export_follows_a_link_and_spares_the_runs_own_files()
    {
        await RunAsync([.. Week, "--out", _folder["run"]]);
        File.CreateSymbolicLink(_folder["link.csv"], _folder.Write("real.csv", "old"));

        await Cli.TextAsync("export", _folder["run"], "--out", _folder["link.csv"]);

        Assert.StartsWith("home,time", File.ReadAllText(_folder["real.csv"]), StringComparison.Ordinal);
        Assert.NotNull(new FileInfo(_folder["link.csv"]).LinkTarget);
        Assert.Contains(
            "belongs to a stored run",
            await Cli.RefusalAsync("export", _folder["run"], "--out", _folder["run/result.json"]),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "is a folder",
            await Cli.RefusalAsync("export", _folder["run"], "--out", _folder["new/"]),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Two_times_of_day_are_a_list_and_no_range() =>
        Assert.Equal(
            ["13:00", "14:00"],
            SweepAxis.Points([new("tariff.publishedAt", "13:00,14:00", "test")]).Select(point => point[0].Value)
        );

    [Fact]
    public async Task A_comparison_holds_the_same_runs_as_one_at_a_time()
    {
        var strategies = (await Cli.JsonAsync(["compare", .. Week, "--out", _folder["all"]])).GetProperty("strategies");

        Assert.Equal(
            ["aging-aware", "unidirectional", "min-energy-cost", "min-degradation", "uncontrolled"],
            strategies.EnumerateObject().Select(strategy => strategy.Name)
        );
        Assert.Equal(
            (await RunAsync([.. Week, .. Set("strategy=min-degradation")])).Digest(),
            strategies.GetProperty("min-degradation").Digest()
        );
        Assert.Equal(168, (await ExportAsync(_folder["all/uncontrolled"])).Count);
        Assert.Contains(
            "a run in each subfolder",
            await Cli.RefusalAsync("export", _folder["all"]),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_sweep_gives_every_combination_with_its_own_gain()
    {
        var sweep = await Cli.JsonAsync([
            "sweep",
            .. Week,
            "--vary",
            "tariff.v2gPriceRatio=0.1:0.3:0.1",
            "--vary",
            "battery.model=nmc,paper",
            "--out",
            _folder["sweep"],
        ]);

        var points = sweep.GetProperty("points").EnumerateArray().ToList();
        Assert.Equal(
            [0.1, 0.1, 0.2, 0.2, 0.3, 0.3],
            points.Select(point => point.GetProperty("settings").GetProperty("tariff.v2gPriceRatio").GetDouble())
        );
        string[] last = [.. Week, .. Set("tariff.v2gPriceRatio=0.3", "battery.model=paper")];
        var gain =
            (await RunAsync([.. last, .. Set("strategy=unidirectional")])).Mean("finalCostEur")
            - (await RunAsync(last)).Mean("finalCostEur");
        Assert.Equal(gain, points[^1].GetProperty("gainEur").GetDouble());
        Assert.Equal(6, Directory.GetDirectories(_folder["sweep"]).Length);
    }

    [Fact]
    public async Task Parquet_holds_what_csv_holds()
    {
        await RunAsync([.. Week, "--homes", "2", "--out", _folder["run"]]);
        foreach (var (what, column) in new[] { (Array.Empty<string>(), "soe"), (["--feeders"], "netKw") })
        {
            var rows = await ExportAsync([_folder["run"], .. what]);

            await Cli.TextAsync(["export", _folder["run"], .. what, "--out", _folder["rows.parquet"]]);

            await using var reader = await ParquetReader.CreateAsync(
                _folder["rows.parquet"],
                cancellationToken: TestContext.Current.CancellationToken
            );
            using var group = reader.OpenRowGroupReader(0);
            var values = new double[rows.Count];
            var times = new DateTime[rows.Count];
            await group.ReadAsync<double>(
                reader.Schema.FindDataField(column),
                values,
                cancellationToken: TestContext.Current.CancellationToken
            );
            await group.ReadAsync<DateTime>(
                reader.Schema.FindDataField("time"),
                times,
                cancellationToken: TestContext.Current.CancellationToken
            );
            Assert.Equal(rows[0].Header, reader.Schema.DataFields.Select(field => field.Name));
            Assert.Equal(rows.Select(row => (row.Time, row[column])), times.Zip(values));
        }
    }

    [Fact]
    public async Task A_long_run_reports_health_by_year_and_the_end_of_life()
    {
        var run = await RunAsync(Set("forecast.method=persistence", "period.years=3", "battery.endOfLife=0.96"));

        var health = run.GetProperty("years")
            .EnumerateArray()
            .Select(year => year.GetProperty("meanHealthPct").GetDouble())
            .ToList();
        Assert.Equal(3, health.Count);
        Assert.Equal(100 - run.Mean("totalLossPct"), health[2], tolerance: 1e-9);
        Assert.Equal(
            2022 + health.FindIndex(pct => pct <= 96),
            Time(run.GetProperty("endOfLife").GetProperty("first").GetString()!).Year
        );
    }

    public void Dispose() => _folder.Dispose();
}
