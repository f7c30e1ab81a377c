using System.Text.Json;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

public sealed class TimeTravelTests : IDisposable
{
    private static readonly string[] Week =
    [
        "--homes",
        "3",
        .. Days("2022-10-27", "2022-11-03"),
        .. Set("feeder.homes=2"),
    ];

    private readonly ScratchFolder _folder = new();

    private string Parent => _folder["parent"];

    [Fact]
    public async Task Replay_gives_the_exported_row_at_any_hour()
    {
        await RunAsync(["--homes", "2", "--out", Parent, .. Days("2022-03-25", "2022-11-01")]);
        var rows = await ExportAsync(Parent);
        var random = new Random(1);
        var clockChanges = rows.Where(row =>
            row.Time is { Month: 3, Day: 27, Hour: < 3 } or { Month: 10, Day: 30, Hour: < 3 }
        );

        foreach (
            var row in clockChanges
                .Concat(Enumerable.Range(0, 20).Select(_ => rows[random.Next(rows.Count)]))
                .Append(rows[0])
                .Append(rows[^1])
        )
        {
            var replayed = await Cli.JsonAsync(
                "replay",
                Parent,
                "--home",
                row.Text("home"),
                "--at",
                $"{row.Time.AddMinutes(random.Next(60)):s}Z"
            );

            Assert.Equal(row.Header, replayed.EnumerateObject().Select(value => value.Name));
            Assert.Equal(
                row.Line,
                string.Join(',', replayed.EnumerateObject().Select(value => value.Value.GetRawText().Trim('"')))
            );
        }
    }

    [Fact]
    public async Task A_local_time_is_read_in_the_runs_zone_and_must_be_clear()
    {
        await RunAsync([.. Week, "--out", Parent]);

        Assert.Equal(
            "2022-10-28T16:00:00Z",
            (await Cli.JsonAsync("replay", Parent, "--at", "2022-10-28T18:30")).GetProperty("time").GetString()
        );
        Assert.Contains(
            "2022-10-30T00:30:00Z",
            await Cli.RefusalAsync("replay", Parent, "--at", "2022-10-30T02:30"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "outside the run",
            await Cli.RefusalAsync("replay", Parent, "--at", "2022-11-03T00:00"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "homes 0 to 2",
            await Cli.RefusalAsync("replay", Parent, "--home", "3", "--at", "2022-10-28"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "homes 0 to 2",
            await Cli.RefusalAsync("export", Parent, "--home", "-1"),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("2022-10-27T00:00")]
    [InlineData("2022-10-29T00:00")]
    [InlineData("2022-10-30T19:00")]
    [InlineData("2022-10-31T11:00")]
    [InlineData("2022-11-02T23:00")]
    public async Task A_fork_that_changes_nothing_is_its_parent(string at)
    {
        var parent = await RunAsync([
            .. Week,
            "--out",
            Parent,
            .. Set("tariff.capacity.eurPerKwMonth=3.3", "mobility.pickupUncertainty=0.3"),
        ]);

        var fork = await Cli.JsonAsync("fork", Parent, "--at", at);

        Assert.Equal(parent.Digest(), fork.Digest());
        Assert.Equal(parent.GetProperty("feeders").GetRawText(), fork.GetProperty("feeders").GetRawText());
        Assert.Equal(parent.Mean("finalCostEur"), fork.Mean("finalCostEur"), tolerance: 1e-9);
    }

    [Fact]
    public async Task A_fork_shares_exactly_the_steps_before_its_time_and_needs_no_parent()
    {
        await RunAsync([.. Week, "--out", Parent, .. Set("strategy=min-degradation")]);
        var before = await ExportAsync(Parent);

        await ForkAsync(Parent, "2022-10-29T22:00", "fork", "strategy=uncontrolled");
        Directory.Delete(Parent, recursive: true);

        // Charging at once differs from charging at the last moment from the first step on, for every home.
        var after = await ExportAsync(_folder["fork"]);
        var at = Time("2022-10-29T20:00Z");
        Assert.Equal(
            before.Where(row => row.Time < at).Select(row => row.Line),
            after.Where(row => row.Time < at).Select(row => row.Line)
        );
        Assert.All(before.Zip(after).Where(pair => pair.First.Time == at), pair =>
            Assert.NotEqual(pair.First.Line, pair.Second.Line)
        );
        await Cli.TextAsync("verify", _folder["fork"]);
    }

    [Fact]
    public async Task A_fork_of_a_fork_keeps_the_later_changes_and_bills_each_step_at_its_own_tariff()
    {
        await RunAsync([.. Week, "--out", Parent]);
        var first = await ForkAsync(Parent, "2022-10-31T20:00", "first", "tariff.vat=0");

        Assert.Equal(first.Digest(), (await ForkAsync(_folder["first"], "2022-10-31T05:00", "same")).Digest());

        var second = await ForkAsync(_folder["first"], "2022-10-31T05:00", "second", "tariff.feesEurPerKwh=0");
        var rows = await ExportAsync(_folder["second"]);
        Assert.All(rows, row =>
            Assert.Equal(
                (row.Time < Time("2022-10-31T19:00Z") ? 1.25 : 1)
                    * (row["spotEurPerKwh"] + (row.Time < Time("2022-10-31T04:00Z") ? 0.0498 : 0)),
                row["buyEurPerKwh"],
                tolerance: 1e-12
            )
        );
        Assert.Equal(
            rows.Sum(row => (row.ImportKwh * row["buyEurPerKwh"]) - (row.ExportKwh * row["spotEurPerKwh"])) / 3,
            second.Mean("netEnergyCostEur"),
            tolerance: 1e-9
        );
        await Cli.TextAsync("verify", _folder["second"]);
    }

    [Fact]
    public async Task Settings_that_cannot_change_midway_are_refused()
    {
        await RunAsync([.. Week, "--out", Parent]);

        foreach (
            var setting in (string[])
                [
                    "stepMinutes=15",
                    "homes=4",
                    "seed=2",
                    "battery.model=nca-3ah",
                    "ev.capacityKwh=60",
                    "mobility.km.mean=40",
                    "timeZone=UTC",
                    "tariff.capacity.peaks=1",
                ]
        )
        {
            var message = await Cli.RefusalAsync(
                "fork",
                Parent,
                "--at",
                "2022-10-29",
                "--set",
                setting,
                "--out",
                _folder["fork"]
            );

            Assert.Contains($"{setting.Split('=')[0]} cannot change midway", message, StringComparison.Ordinal);
            Assert.False(Directory.Exists(_folder["fork"]));
        }
    }

    [Fact]
    public async Task A_fork_may_replace_a_populations_spread_but_not_of_its_batteries()
    {
        await RunAsync([
            .. Week,
            "--out",
            Parent,
            .. Set("population.spread={pv.peakKw: {min: 4, max: 9}, ev.capacityKwh: {min: 50, max: 70}}"),
        ]);

        await ForkAsync(Parent, "2022-10-29", "fork", "pv.peakKw=0");

        Assert.Equal(
            Time("2022-10-28T00:00Z"),
            (await ExportAsync(_folder["fork"])).Where(row => row["pvKwh"] > 0).Max(row => row.Time.Date)
        );
        Assert.Contains(
            "cannot change midway",
            await Cli.RefusalAsync("fork", Parent, "--at", "2022-10-29", "--set", "ev.capacityKwh=79"),
            StringComparison.Ordinal
        );
    }

    public void Dispose() => _folder.Dispose();

    private Task<JsonElement> ForkAsync(string parent, string at, string name, params string[] settings) =>
        Cli.JsonAsync(["fork", parent, "--at", at, "--out", _folder[name], .. Set(settings)]);
}
