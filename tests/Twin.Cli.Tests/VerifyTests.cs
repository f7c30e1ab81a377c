using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Twin.Cli.Hosts;
using Twin.Ledger.Accounts;
using Twin.Ledger.Audit;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

/// <summary>Changes each table and file of a stored run in turn.</summary>
public sealed class VerifyTests(VerifyTests.WholeRun whole) : IClassFixture<VerifyTests.WholeRun>, IDisposable
{
    private static readonly Dictionary<string, Forgery> All = new()
    {
        ["run: id"] = Sql("UPDATE run SET id = 'another'", "'id' changed"),
        ["run: created"] = Sql("UPDATE run SET created = '2001-01-01T00:00:00.0000000+00:00'", "'created' changed"),
        ["run: status"] = Sql("UPDATE run SET status = 'Cancelled'", "has not finished"),
        ["run: peak"] = Result("'$.feeders[0].peakImportKw', 19", "feeders[0].peakImportKw is 19"),
        ["run: key in another case"] = Result("'$.mean.FinalCostEur', 1", "mean.FinalCostEur is 1"),
        ["run: no warnings"] = Result("'$.warnings', json('[]')", "the length of warnings is 0"),
        ["run: key removed"] = Sql("UPDATE run SET outcome = json_remove(outcome, '$.mean.vatEur')", "is missing"),
        ["run: no result"] = Sql("UPDATE run SET outcome = 'text'", "the stored result"),
        ["definition: setting"] = Definition("'$.phases[0].scenario.ev.kmPerKwh', 3", "'phases' changed"),
        ["definition: idle setting"] = Definition("'$.phases[0].scenario.feeder.exportLimitKw', 900", "'phases'"),
        ["definition: build"] = Definition("'$.provenance.build', 'another'", "'provenance' changed"),
        ["definition: parent"] = Definition("'$.parentRunId', 'another'", "'parentRunId' changed"),
        ["definition: format"] = Definition("'$.format', 1", "'format' changed"),
        ["definition: homes"] = Definition("'$.cohorts.homes', 2", "'cohorts' changed"),
        ["definition: no seals"] = Sql("UPDATE definition SET json = json_remove(json, '$.seals')", "'seals'"),
        ["definition: damaged"] = Sql("UPDATE definition SET json = '{'", "the definition"),
        ["inputs: sun"] = new(run => run.ForgeInputs(inputs => inputs.IrradianceWPerM2[12]++), "input series"),
        ["inputs: price"] = new(run => run.ForgeInputs(inputs => inputs.Paid.BuyEurPerKwh[30]++), "input series"),
        ["inputs: damaged"] = Sql("UPDATE inputs SET data = x'00'", "input series"),
        ["inputs: none"] = Sql("DELETE FROM inputs", "input series"),
        ["cohorts: total"] = new(
            run => run.ForgeFirstAccount(1, home => home with { Totals = home.Totals with { ImportKwh = 1 } }),
            "the books of home 2: totals.importKwh is 1"
        ),
        ["cohorts: battery"] = new(
            run => run.ForgeFirstAccount(0, home => home with { Battery = home.FirstBattery }),
            "the books of home 0: battery."
        ),
        ["cohorts: columns"] = new(run => run.ForgeBooks(0, books => books with { ValueNames = ["x"] }), "valueNames"),
        ["cohorts: days"] = Sql("UPDATE cohorts SET days = 2 WHERE cohort = 1", "homes 2 to 3: 2 days are booked"),
        ["cohorts: damaged"] = Sql("UPDATE cohorts SET state = x'00' WHERE cohort = 1", "the books of homes 2 to 3"),
        ["cohorts: none"] = Sql("DELETE FROM cohorts", "the books of homes 0 to 1"),
        ["feeder_days: flow"] = new(
            run => run.ForgeFeederDay(feeder => feeder.NetKw[5] = 9999),
            "feeder 0, day 1 (2022-05-03): netKw in step 5 is 9999"
        ),
        ["feeder_days: room"] = new(run => run.ForgeFeederDay(feeder => feeder.Flexibility.UpKw[5]++), "upKw"),
        ["feeder_days: one less"] = Sql("DELETE FROM feeder_days WHERE day = 1", "2 are stored"),
        ["feeder_days: one more"] = Sql("INSERT INTO feeder_days SELECT 0, 3, data FROM feeder_days LIMIT 1", "4 are"),
        ["events: step"] = new(
            run => run.ForgeEvent(day => day with { Steps = [.. day.Steps.Reverse()] }),
            "home 0, day 1 (2022-05-03)"
        ),
        ["events: annex"] = new(
            run => run.ForgeEvent(day => day with { Annex = day.Annex! with { Series = [] } }),
            "home 0, day 1 (2022-05-03)"
        ),
        ["events: no annex"] = new(run => run.ForgeEvent(day => day with { Annex = null }), "annex is missing"),
        ["events: resealed annex"] = new(run => run.ForgeEvent(Forgeries.WithResealedAnnex), "warnings"),
        ["result.json: peak"] = new(
            run => run.ForgeResultFile(result => result["feeders"]![1]!["peakImportKw"] = 19),
            "result.json: feeders[1].peakImportKw is 19"
        ),
        ["result.json: damaged"] = new(run => run.ChangeText("result.json", text => text[..99]), "result.json"),
        ["report.html: figure"] = new(
            run => run.ChangeText("report.html", text => text.Replace("2022", "2021", StringComparison.Ordinal)),
            "report.html"
        ),
    };

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Names => [.. All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_change_fails_and_is_named(string name)
    {
        var run = whole.Folder.CopyTo(_folder["run"]);
        All[name].Apply(run);

        var verified = await Cli.RunAsync("verify", run.Path);

        Assert.NotEqual(0, verified.Status);
        Assert.Contains(All[name].Named, verified.Notes, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_whole_run_passes_and_each_of_its_tables_and_files_has_a_forgery()
    {
        var run = whole.Folder.CopyTo(_folder["run"]);
        var verdict = await Cli.JsonAsync("verify", run.Path, "--strict");

        var tables = (string)run.Sql("SELECT group_concat(name) FROM sqlite_schema WHERE type = 'table'")!;
        var files = new DirectoryInfo(run.Path).GetFiles().Select(file => file.Name).Except(["run.sqlite"]);
        Assert.Empty(verdict.GetProperty("warnings").EnumerateArray());
        Assert.Equal(
            tables.Split(',').Concat(files).Order(StringComparer.Ordinal),
            All.Keys.Select(name => name.Split(':')[0]).Distinct().Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public async Task Every_value_of_the_result_and_every_total_is_checked()
    {
        var run = whole.Folder.CopyTo(_folder["run"]);
        await using var host = EmbeddedHost.ForReading();
        var runId = host.Open(run.Path);
        async Task<string> FindingsAsync()
        {
            var audit = host.Services.GetRequiredService<RunAudit>();
            return (await audit.CheckAsync(runId, TestContext.Current.CancellationToken)).Findings.Summary;
        }

        var outcome = (string)run.Sql("SELECT outcome FROM run")!;
        var numbers = NumbersIn(JsonNode.Parse(outcome)).ToList();
        Assert.True(numbers.Count > 100);
        foreach (var path in numbers)
        {
            run.Sql($"UPDATE run SET outcome = json_set($value, '{path}', ($value ->> '{path}') + 1)", outcome);
            Assert.Contains(path[2..], await FindingsAsync(), StringComparison.Ordinal);
        }

        run.Sql("UPDATE run SET outcome = $value", outcome);
        var books = run.Sql("SELECT state FROM cohorts WHERE cohort = 0");
        foreach (var total in typeof(Totals).GetProperties().Where(total => total.PropertyType == typeof(double)))
        {
            run.Sql("UPDATE cohorts SET state = $value WHERE cohort = 0", books);
            run.ForgeFirstAccount(0, home =>
            {
                object totals = home.Totals;
                total.SetValue(totals, -7.0);
                return home with { Totals = (Totals)totals };
            });
            Assert.Contains($"{total.Name} is -7", await FindingsAsync(), StringComparison.OrdinalIgnoreCase);
        }
    }

    [Fact]
    public async Task Dropped_totals_and_series_are_rebuilt_as_they_were()
    {
        var run = whole.Folder.CopyTo(_folder["run"]);
        run.Sql("DELETE FROM cohorts; DELETE FROM feeder_days; UPDATE run SET outcome = NULL");
        File.Delete(run["result.json"]);
        File.Delete(run["report.html"]);

        await Cli.TextAsync("rebuild", run.Path);

        Assert.Equal(File.ReadAllText(whole.Folder["result.json"]), File.ReadAllText(run["result.json"]));
        Assert.Equal(File.ReadAllText(whole.Folder["report.html"]), File.ReadAllText(run["report.html"]));
        Assert.Equal(
            await Cli.TextAsync("export", whole.Folder.Path, "--feeders"),
            await Cli.TextAsync("export", run.Path, "--feeders")
        );
        await Cli.TextAsync("verify", run.Path);
    }

    [Theory]
    [InlineData("definition: setting")]
    [InlineData("inputs: sun")]
    [InlineData("events: step")]
    public async Task Neither_rebuild_nor_fork_makes_an_altered_run_look_whole(string name)
    {
        var run = whole.Folder.CopyTo(_folder["run"]);
        All[name].Apply(run);
        var before = File.ReadAllBytes(run["run.sqlite"]);

        var rebuilt = await Cli.RunAsync("rebuild", run.Path);
        var forked = await Cli.RunAsync("fork", run.Path, "--at", "2022-05-04T12:00");

        Assert.Equal((1, 1), (rebuilt.Status, forked.Status));
        Assert.Contains(All[name].Named, rebuilt.Notes, StringComparison.Ordinal);
        Assert.Contains(All[name].Named, forked.Notes, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(run["run.sqlite"]));
    }

    public void Dispose() => _folder.Dispose();

    private static Forgery Sql(string sql, string named) => new(run => run.Sql(sql), named);

    private static Forgery Result(string pathAndValue, string named) =>
        Sql($"UPDATE run SET outcome = json_set(outcome, {pathAndValue})", named);

    private static Forgery Definition(string pathAndValue, string named) =>
        Sql($"UPDATE definition SET json = json_set(json, {pathAndValue})", named);

    private static IEnumerable<string> NumbersIn(JsonNode? node) =>
        node switch
        {
            JsonObject keys => keys.SelectMany(key => NumbersIn(key.Value)),
            JsonArray items => items.SelectMany(NumbersIn),
            _ => node?.GetValueKind() == JsonValueKind.Number ? [node.GetPath()] : [],
        };

    /// <summary>Three days of two limited feeders, each a cohort of its own.</summary>
    public sealed class WholeRun : IAsyncLifetime
    {
        private readonly ScratchFolder _folder = new();

        internal RunFolder Folder => new(_folder["whole"]);

        public async ValueTask InitializeAsync() =>
            await RunAsync([
                .. Days("2022-05-02", "2022-05-05"),
                .. Set("homes=4", "feeder.homes=2", "feeder.importLimitKw=12"),
                "--out",
                Folder.Path,
            ]);

        public ValueTask DisposeAsync()
        {
            _folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }

    /// <param name="Named">What the refusal must say.</param>
    private sealed record Forgery(Action<RunFolder> Apply, string Named);
}
