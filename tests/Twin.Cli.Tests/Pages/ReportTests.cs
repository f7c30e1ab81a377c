using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Twin.Scenarios;

namespace Twin.Cli.Tests.Pages;

[Collection(nameof(Browsing))]
public sealed partial class ReportTests(Browsing browsing) : IDisposable
{
    private static readonly string[] Days = Runs.Days("2022-03-25", "2022-03-29");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_report_gives_the_answer_then_the_charts_then_every_assumption_and_the_digest()
    {
        string[] settings =
        [
            "period.start=2022-03-25",
            "period.end=2022-03-29",
            "forecast.method=persistence",
            "ev.capacityKwh=60",
        ];
        await Runs.RunAsync([.. Runs.Set(settings), "--out", _folder["run"]]);
        var fork = await Cli.JsonAsync(
            "fork",
            _folder["run"],
            "--at",
            "2022-03-27T18:00",
            "--set",
            "strategy=uncontrolled",
            "--out",
            _folder["fork"]
        );

        var html = File.ReadAllText(_folder["fork/report.html"]);
        var text = WebUtility.HtmlDecode(html);
        var costEur = fork.Mean("finalCostEur");
        string[] inOrder =
        [
            FormattableString.Invariant(
                $"On synthetic inputs, the home {(costEur < 0 ? "earns" : "pays")} €{Math.Abs(costEur):N2} over 4 days with aging-aware V2G, then uncontrolled charging"
            ),
            "id=\"charts\"",
            "<th>27 Mar 2022, 18:00 (UTC+02)</th><td>strategy</td><td>uncontrolled</td>",
            "Settings that differ from the preset realistic",
            "<th>ev.capacityKwh</th><td>60</td>",
            "Settings as in the preset realistic",
            "<th>prices</th><td>built-in synthetic year</td>",
            fork.Digest(),
        ];
        Assert.Matches($"(?s){string.Join(".*", inOrder.Select(Regex.Escape))}", text);
        Assert.All(Settings.Flatten(Settings.Resolve(settings.Select(setting => Assignment.Parse(setting)))), setting =>
            Assert.Contains($"<th>{setting.Key}</th><td>{setting.Value}</td>", text)
        );
        Assert.DoesNotMatch("https?://", html);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("compare")]
    [InlineData("sweep", "--vary", "strategy=aging-aware,uncontrolled", "--vary", "pv.peakKw=0,5")]
    [InlineData("study")]
    [InlineData("hosting", "--homes", "2", "--set", "feeder.importLimitKw=15")]
    public async Task The_report_command_writes_the_same_bytes_as_out_did_here_and_from_a_server(
        params string[] command
    )
    {
        Dictionary<string, string[]> hostOfFolder = new()
        {
            [_folder["here"]] = [],
            [_folder["there"]] = ["--server", browsing.Server.Url],
        };
        foreach (var (folder, host) in hostOfFolder)
        {
            await Cli.TextAsync([.. command, .. Days, .. host, "--out", folder]);
            var first = File.ReadAllText(Path.Combine(folder, "report.html"));
            File.Delete(Path.Combine(folder, "report.html"));

            var printed = await Cli.JsonAsync(["report", folder, .. host]);

            Assert.Equal(first, File.ReadAllText(printed.GetProperty("report").GetString()!));
            Assert.Contains(printed.GetProperty("answer").GetString()!, WebUtility.HtmlDecode(first));
        }
    }

    [Fact]
    public async Task The_charts_hold_the_exported_load_of_the_busiest_feeder_and_each_homes_own_cost()
    {
        // Enough feeders that a cohort holds several, and a last one that is not full.
        var server = browsing.Server;
        var runId = await SubmitAsync([
            .. Days,
            "--homes",
            "35",
            .. Runs.Set("feeder.homes=2", "feeder.importLimitKw=9", "feeder.coordinated=false"),
        ]);
        var exported = (await server.GetAsync($"/v1/runs/{runId}/export/feeders"))
            .Lines.SelectMany(line => line.GetProperty("rows").EnumerateArray())
            .ToLookup(row => row.GetProperty("feeder").GetInt32(), row => row.GetProperty("netKw").GetDouble());
        Assert.Equal(18, exported.Count);
        foreach (var feeder in exported)
        {
            Assert.Equal(
                feeder.Select(kw => Math.Round(kw, 2)),
                Numbers((await server.GetAsync($"/dashboard/runs/{runId}/feeders/{feeder.Key}")).Json, "netKw")
            );
        }

        await Cli.TextAsync("report", runId, "--server", server.Url, "--out", _folder["sent.html"]);
        var html = File.ReadAllText(_folder["sent.html"]);
        Assert.Equal(html, (await server.GetAsync($"/dashboard/report.html?runs={runId}")).Body);
        var charted = JsonElement.Parse(ChartData().Match(html).Groups[1].Value).GetProperty("runs")[0];
        var busiest = exported.MaxBy(feeder => feeder.Sum(kw => Math.Max(kw - 9, 0)))!;
        Assert.Equal(busiest.Key, charted.GetProperty("feeder").GetProperty("feeder").GetInt32());
        Assert.Equal(
            busiest.Max(),
            busiest.ElementAt(charted.GetProperty("feeder").GetProperty("worstStep").GetInt32()),
            0.001
        );

        var homes = (await server.GetAsync($"/v1/runs/{runId}/homes"))
            .Json.GetProperty("homes")
            .EnumerateArray()
            .ToList();
        Assert.Equal(
            homes.Select(home => Math.Round(home.GetProperty("finalCostEur").GetDouble(), 2)),
            Numbers(charted, "finalCostEur")
        );
        var last = (await server.GetAsync($"/dashboard/runs/{runId}/homes/34")).Json.GetProperty("futures")[0];
        Assert.Equal(homes[34].GetProperty("netEnergyCostEur").GetDouble(), Numbers(last, "energyCostEur")[^1], 0.0051);
    }

    [Fact]
    public async Task A_feeder_of_several_years_is_shown_in_parts_that_leave_no_step_out()
    {
        var runId = await SubmitAsync(Runs.Set("period.years=2", "strategy=uncontrolled", "forecast.method=perfect"));

        var parts = await Task.WhenAll(
            ((int[])[0, 1]).Select(async part =>
                (await browsing.Server.GetAsync($"/dashboard/runs/{runId}/feeders/0?part={part}")).Json
            )
        );

        Assert.Equal(
            ["1 Jan 2022 to 31 Dec 2022", "1 Jan 2023 to 31 Dec 2023"],
            parts[0].GetProperty("parts").EnumerateArray().Select(dates => dates.GetString())
        );
        Assert.Equal([8760, 8760], parts.Select(part => Numbers(part, "netKw").Length));
        Assert.Equal(
            [3600, 7200, 3600],
            parts[1]
                .GetProperty("clock")
                .GetProperty("offsetSeconds")
                .EnumerateArray()
                .Select(offset => offset.GetProperty("value").GetInt32())
        );
    }

    [Fact]
    public async Task What_cannot_be_reported_is_refused_and_no_other_file_is_lost()
    {
        await Cli.TextAsync(["sweep", .. Days, "--vary", "pv.peakKw=0,5", "--out", _folder["sweep"]]);
        var path = _folder["sweep/result.json"];
        var result = File.ReadAllText(_folder["sweep/result.json"]);

        Assert.Contains("holds no run", await Cli.RefusalAsync("report", _folder["absent"]));
        Assert.Contains("is not overwritten", await Cli.RefusalAsync("report", _folder["sweep"], "--out", path));
        Assert.Equal(result, File.ReadAllText(path));
        Assert.Contains("There is no run", await Cli.RefusalAsync("report", "absent", "--server", browsing.Server.Url));
        foreach (
            var damaged in (string[])
                ["", "null", result[..^40], result.Replace("\"gainEur\"", "\"gain\"", StringComparison.Ordinal)]
        )
        {
            File.WriteAllText(path, damaged);
            Assert.Contains("is not as 'twin sweep' wrote it", await Cli.RefusalAsync("report", _folder["sweep"]));
        }

        File.WriteAllText(path, result);
        Directory.Move(_folder["sweep/point-001"], _folder["elsewhere"]);
        Assert.Contains("no subfolder holds it", await Cli.RefusalAsync("report", _folder["sweep"]));
    }

    private static double[] Numbers(JsonElement holder, string key) =>
        [.. holder.GetProperty(key).EnumerateArray().Select(number => number.GetDouble())];

    [GeneratedRegex("id=\"chart-data\">(.*?)</script>")]
    private static partial Regex ChartData();

    private async Task<string> SubmitAsync(string[] args) =>
        (await Runs.RunAsync([.. args, "--server", browsing.Server.Url])).GetProperty("runId").GetString()!;
}
