using System.Net;
using System.Text.Json;
using static System.Net.HttpStatusCode;
using static Twin.Cli.Tests.Api.SharedServer;

namespace Twin.Cli.Tests.Api;

[Collection(typeof(SharedServer))]
public class JsonRouteTests(Fixture shared)
{
    private const string Stay = """
        "stepMinutes": 60, "batteryAgeHours": 4000, "spotEurPerKwh": [0.3, 0.01, 0.2], "loadKwh": [1, 1, 1], "pvKwh": [0, 0, 2], "settings": {"preset": "paper", "ev": {"capacityKwh": 60}}
        """;

    private readonly TwinServer _server = shared.Server;

    [Fact]
    public async Task A_submitted_run_carries_its_inputs_and_is_served_with_the_keys_that_the_command_line_prints()
    {
        using var files = new ScratchFolder();
        var prices = files.Series(
            "prices.csv",
            "cost",
            "2022-03-01T00:00Z",
            Enumerable.Range(0, 72).Select(hour => 0.05 + (hour % 24 / 100.0))
        );
        var homes = files.Write("homes.csv", "home,ev.capacityKwh\n0,50\n1,90\n");
        const string Scenario = "forecast: {method: persistence}\nev: {chargerKw: 3}\n";
        var expected = await Runs.RunAsync([
            files.Write("home.yaml", Scenario),
            "--prices",
            prices,
            "--prices-column",
            "cost",
            "--prices-unit",
            "EUR/kWh",
            "--home-list",
            homes,
            .. Runs.Set("ev.chargerKw=7.4"),
        ]);

        var inputs = new
        {
            prices = new
            {
                name = "prices.csv",
                content = File.ReadAllBytes(prices),
                column = "cost",
                unit = "EUR/kWh",
                zone = (string?)null,
            },
            homes = new { content = File.ReadAllBytes(homes) },
            loads = (object?)null,
            trips = (object?)null,
        };
        const string Name = "<script>=1+1 \"🚗\"";
        var submitted = await _server.PostAsync(
            "/v1/runs",
            new
            {
                runId = "carried",
                scenario = Scenario,
                settings = new { name = Name, ev = new { chargerKw = 7.4 } },
                inputs,
            }
        );
        var run = await _server.EndOfAsync(submitted.Json.GetProperty("runId").GetString()!);

        var folder = shared.Folder["carried"];
        Assert.Equal(
            (Name, "finished", 2),
            (
                run.GetProperty("name").GetString(),
                run.GetProperty("status").GetString(),
                run.GetProperty("homes").GetInt32()
            )
        );
        Assert.Equal(expected.Digest(), run.GetProperty("result").Digest());
        AssertSameJson(await Cli.JsonAsync("resume", folder), run.GetProperty("result"));
        AssertSameJson(
            await Cli.JsonAsync("replay", folder, "--home", "1", "--at", "2022-03-02T18:00"),
            (await _server.GetAsync("/v1/runs/carried/homes/1/replay?at=2022-03-02T20:00+03:00")).Json
        );
        AssertSameJson(
            await Cli.JsonAsync("export", folder, "--home", "0"),
            (await _server.GetAsync("/v1/runs/carried/export?home=0")).Json.GetProperty("rows")
        );
        AssertSameJson(
            await Cli.JsonAsync("export", folder, "--feeders"),
            (await _server.GetAsync("/v1/runs/carried/export/feeders")).Json.GetProperty("rows")
        );
        AssertSameJson(
            await Cli.JsonAsync("verify", folder),
            (await _server.PostAsync("/v1/runs/carried/verify")).Json
        );
        var figures = (await _server.GetAsync("/v1/runs/carried/homes")).Json.GetProperty("homes").EnumerateArray();
        Assert.Equal(
            expected.Mean("finalCostEur"),
            figures.Average(home => home.GetProperty("finalCostEur").GetDouble()),
            1e-9
        );
    }

    [Fact]
    public async Task The_same_request_makes_one_run_and_another_cannot_have_its_id()
    {
        // What a server leaves that is killed as it begins to store a run.
        shared.Folder.Write("once/run.sqlite", "");
        var submits = await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(_ => _server.PostAsync("/v1/runs", new { runId = "once", settings = WeekSettings }))
        );
        var parent = await _server.EndOfAsync("once");
        var fork = new { runId = "once-forked", at = "2022-03-26T12:00" };
        var forks = await Task.WhenAll(
            Enumerable.Range(0, 2).Select(_ => _server.PostAsync("/v1/runs/once/fork", fork))
        );

        Assert.Single(submits.Select(answer => answer.Json.GetProperty("created").GetString()).Distinct());
        Assert.All(forks, answer => Assert.Equal("once", answer.Json.GetProperty("parentRunId").GetString()));
        Assert.Equal(
            parent.GetProperty("result").Digest(),
            (await _server.EndOfAsync("once-forked")).GetProperty("result").Digest()
        );
        (
            await _server.PostAsync(
                "/v1/runs",
                new
                {
                    runId = "once",
                    scenario = "seed: 2",
                    settings = WeekSettings,
                }
            )
        ).IsRefused(BadRequest, "taken by a run with other settings");
        (await _server.PostAsync("/v1/runs/once/fork", fork with { at = "2022-03-27T12:00" })).IsRefused(
            BadRequest,
            "taken by a run with other settings"
        );

        var first = (await _server.GetAsync("/v1/runs?pageSize=1")).Json;
        var second = (
            await _server.GetAsync($"/v1/runs?pageSize=1&pageToken={first.GetProperty("nextPageToken")}")
        ).Json;
        Assert.Equal(
            ["once-forked", "once"],
            new[] { first, second }.Select(page => page.GetProperty("runs")[0].GetProperty("runId").GetString())
        );
    }

    [Theory]
    [InlineData("""{"scenario": "inputs: {prices: prices.csv}"}""", "cannot name a file on the server")]
    [InlineData("""{"settings": {"inputs.homes": "homes.csv"}}""", "cannot name a file on the server")]
    [InlineData("""{"settings": {"forecast.modelFile": "model.onnx"}}""", "cannot name a file on the server")]
    [InlineData("""{"inputs": {"prices": {"name": "prices.csv"}}}""", "opens no file by name")]
    [InlineData("""{"inputs": {"forecastModel": {"name": "model.onnx", "content": "AAAA"}}}""", "model.onnx")]
    [InlineData(
        """{"inputs": {"prices": {"content": "time,price"}}}""",
        "inputs.prices.content must be the file's bytes in Base64"
    )]
    [InlineData("""{"inputs": {"loads": [{"colum": "a"}]}}""", "'inputs.loads[0].colum' is not a key")]
    [InlineData("""{"inputs": {"loads": [null]}}""", "inputs.loads[0] must be an object")]
    [InlineData("""{"setings": {"homes": 2}}""", "'setings' is not a key")]
    [InlineData("""{"settings": {"ev.capacityKw": 60}}""", "Did you mean ev.capacityKwh?")]
    [InlineData("""{"settings": {"seed": 9007199254740993}}""", "Send it as text")]
    [InlineData("""{"settings": {"homes": 1, "homes": 2}}""", "homes")]
    [InlineData("""{"runId": "a", "run_id": "b"}""", "given twice")]
    [InlineData("""{"runId": "../up"}""", "cannot be an id")]
    [InlineData("""{"runId": "a\n"}""", "cannot be an id")]
    [InlineData("""{"runId": "\ud800"}""", "not valid JSON")]
    [InlineData("{\n\"runId\": }", "not valid JSON at line 2")]
    [InlineData("[]", "The body must be an object")]
    [InlineData("", "not valid JSON")]
    public async Task A_bad_submission_gets_one_message_and_stores_nothing(string body, string because)
    {
        var before = Directory.GetFileSystemEntries(shared.Folder.Root);

        (await _server.PostAsync("/v1/runs", body)).IsRefused(BadRequest, because);

        Assert.Equal(before, Directory.GetFileSystemEntries(shared.Folder.Root));
    }

    [Theory]
    [InlineData("/v1/runs/absent", NotFound, "There is no run 'absent'")]
    [InlineData("/v1/runs/absent/watch", NotFound, "There is no run 'absent'")]
    [InlineData("/v1/runs/absent/cancel", NotFound, "There is no route GET")]
    [InlineData("/v1/runs/absent/export?hom=1", BadRequest, "'hom' is not a parameter of this route. Use home.")]
    [InlineData("/v1/runs/absent/export?home=", BadRequest, "home must be a whole number")]
    [InlineData("/v1/runs/absent/homes/first/replay", BadRequest, "home must be a whole number")]
    [InlineData("/v1/runs?pageSize=5000", BadRequest, "out of range")]
    public async Task A_bad_url_gets_its_status(string path, HttpStatusCode status, string because) =>
        (await _server.GetAsync(path)).IsRefused(status, because);

    [Theory]
    [InlineData("""{"soe": 0.5, "charger": "garage", "reserveFromStep": null, "v2gEurPerKwh": null,""")]
    [InlineData("""{"soe": 0, "reserveFromStep": 0.0,""")]
    public async Task A_stay_gets_the_plan_that_the_command_line_prints(string start)
    {
        using var files = new ScratchFolder();

        AssertSameJson(
            await Cli.JsonAsync("plan", files.Write("stay.json", $"{start}{Stay}}}")),
            (await _server.PostAsync("/v1/plan", $"{start}{Stay}}}")).Json
        );
    }

    [Theory]
    [InlineData("{", "soe is missing")]
    [InlineData("""{"soe": null,""", "soe is missing")]
    [InlineData("""{"soe": 0.5, "reserveFromStep": 0.5,""", "reserveFromStep must be a whole number")]
    [InlineData("""{"soe": "half",""", "soe must be a number")]
    [InlineData("""{"soe": 0.5, "v2gEurPerKwh": [0.1, null, 0.1],""", "v2gEurPerKwh[1] must be a number")]
    [InlineData("""{"soe": 0.5, "v2gEurPerKwh": [0.1, 0.1],""", "v2gEurPerKwh[2] is missing")]
    public async Task A_missing_number_is_never_read_as_zero(string start, string because) =>
        (await _server.PostAsync("/v1/plan", $"{start}{Stay}}}")).IsRefused(BadRequest, because);

    [Fact]
    public async Task Without_a_key_another_sites_page_can_neither_read_nor_drive_the_server()
    {
        (await _server.GetAsync("/v1/runs", ("Host", "pages.example"))).IsRefused(Forbidden, "only as localhost");
        (await _server.GetAsync("/v1/runs", ("Sec-Fetch-Site", "same-site"), ("Sec-Fetch-Dest", "script"))).IsRefused(
            Forbidden,
            "Another site"
        );
        (
            await _server.PostAsync(
                "/v1/runs/absent/cancel",
                null,
                ("Sec-Fetch-Site", "cross-site"),
                ("Sec-Fetch-Dest", "document")
            )
        ).IsRefused(Forbidden, "Another site");
        foreach (var origin in new[] { "https://pages.example", "http://127.0.0.1:1", "null" })
        {
            (await _server.PostAsync("/v1/runs/absent/cancel", null, ("Origin", origin))).IsRefused(
                Forbidden,
                "Another site"
            );
        }

        (await _server.PostAsync("/v1/runs/absent/cancel", null, ("Origin", _server.Url))).IsRefused(
            NotFound,
            "There is no run"
        );
        var followedLink = await _server.GetAsync(
            "/v1/server",
            ("Host", "localhost"),
            ("Sec-Fetch-Site", "cross-site"),
            ("Sec-Fetch-Dest", "document")
        );
        Assert.Equal(JsonValueKind.Number, followedLink.Json.GetProperty("limits").GetProperty("homeSteps").ValueKind);
    }
}
