using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Twin.Cli.Hosts;

namespace Twin.SystemTests;

public partial class TelemetryTests(RunningSystem system) : SystemTest(system)
{
    [Fact]
    public async Task A_day_is_one_trace_through_every_service_the_broker_and_the_database()
    {
        var runId = IdOf(await RunFleetAsync());
        List<Span>? whole = null;

        await Eventually.TrueAsync("a day's spans have all arrived", () =>
            Task.FromResult((whole = TracesOf(runId).FirstOrDefault(IsWhole)) is not null)
        );

        Assert.Equal("day", Assert.Single(whole!, span => span.ParentId == "").Name);
        Assert.Equal(
            RunningSystem.Services.Order(),
            whole!
                .Where(span => span.Attributes.GetValueOrDefault("messaging.system") == "rabbitmq")
                .Select(span => span.Service)
                .Distinct()
                .Order()
        );
        Assert.All(TracesOf(runId), trace => Assert.Single(trace, span => span.Name == "day"));
        Assert.All(TracesOf(runId), trace =>
            Assert.InRange(trace.Count(span => span is { Scope: "Twin", Name: "optimizer" }), 0, 1)
        );
    }

    [Fact]
    public async Task Every_query_of_the_dashboards_returns_data()
    {
        Checkout.Require(Shell.Has("prometheus"), "Prometheus is not installed. Run scripts/install-tools.");
        var unanswered = Directory
            .GetFiles(Checkout.Path("deploy/grafana/dashboards"), "*.json")
            .SelectMany(file => JsonElement.Parse(File.ReadAllText(file)).GetProperty("panels").EnumerateArray())
            .SelectMany(panel => panel.GetProperty("targets").EnumerateArray())
            .Where(target => !target.TryGetProperty("rawSql", out _))
            .Select(target =>
                target.GetProperty("expr").GetString()!.Replace("$__rate_interval", "5m").Replace("$__range", "1h")
            )
            .ToHashSet();
        Assert.InRange(unanswered.Count, 15, int.MaxValue);
        await using var prometheus = new Prometheus(
            RunningSystem.Services.Select(service => (service, Shared.UrlOf(service)))
        );

        // A rate needs a sample from before the run, and a series begins with the first day that a process sees.
        await Runs.RunAsync([.. Runs.Days("2022-06-01", "2022-06-02"), .. Server]).InTime();
        await ScrapedAsync(prometheus);
        await RunFleetAsync();
        await ScrapedAsync(prometheus);

        foreach (var query in unanswered.ToList())
        {
            unanswered.ExceptWith(
                await prometheus.QueryAsync(query) is { Length: > 0 } values && values.All(double.IsFinite)
                    ? [query]
                    : []
            );
        }

        Assert.Empty(unanswered);
    }

    [Fact]
    public async Task The_fleets_metrics_in_twin_serve_add_up_to_the_runs_figures()
    {
        using var folder = new ScratchFolder();
        await using var server = await EmbeddedServer.StartAsync(
            folder.Root,
            "http://127.0.0.1:0",
            threads: 2,
            warn: _ => { }
        );
        var run = await Runs.RunAsync([.. Fleet, "--server", server.Url]).InTime();
        var metrics = await RunningSystem.ReadAsync($"{server.Url}/metrics");
        double PerHome(string series) =>
            Sample()
                .Matches(metrics)
                .Where(sample => Regex.IsMatch(sample.Groups["series"].Value, series))
                .Sum(sample => double.Parse(sample.Groups["value"].Value, CultureInfo.InvariantCulture)) / Homes;

        Assert.Equal(Days, PerHome("^twin_home_days_total"));
        Assert.Equal((24 * Days) - 1, PerHome("^twin_fleet_home_hours_total"));
        Assert.Equal(run.Mean("importKwh"), PerHome("^twin_fleet_grid_kwh_total.*import"), 1e-6);
        Assert.Equal(run.Mean("exportKwh"), PerHome("^twin_fleet_grid_kwh_total.*export"), 1e-6);
        Assert.Equal(run.Mean("netEnergyCostEur"), PerHome("^twin_fleet_cost_eur.*energy"), 1e-6);
        Assert.Equal(run.Mean("totalLossPct"), PerHome("^twin_fleet_capacity_lost_pct_total"), 1e-9);
        Assert.Equal(run.Mean("missedPickups"), PerHome("^twin_fleet_missed_pickups_total"), 1e-9);
        Assert.DoesNotMatch("[{,](twin_)?(home|run|cohort)=", metrics);
    }

    private static bool IsWhole(List<Span> trace) =>
        trace.All(span => span.ParentId == "" || trace.Any(parent => parent.Id == span.ParentId))
        && RunningSystem.Services.All(service => trace.Any(span => span.Service == service && span.Name == service))
        && ((string[])["battery-twin", "coordinator"]).All(service =>
            trace.Any(span => span.Service == service && span.Scope == "Npgsql")
        );

    [GeneratedRegex(@"^(?<series>twin_\S+\}) (?<value>\S+)", RegexOptions.Multiline)]
    private static partial Regex Sample();

    /// <summary>Waits until Prometheus has what every service has counted so far.</summary>
    private async Task ScrapedAsync(Prometheus prometheus)
    {
        foreach (var service in RunningSystem.Services)
        {
            await Eventually.TrueAsync($"{service} is scraped", async () =>
                await prometheus.QueryAsync($"sum(twin_hop_duration_seconds_count{{job='{service}'}})") is [var scraped]
                && scraped == await Shared.MetricAsync(service, "twin_hop_duration_seconds_count")
            );
        }
    }

    /// <summary>The traces of a run's days, as far as they have arrived.</summary>
    private List<List<Span>> TracesOf(string runId)
    {
        var spans = Shared.Spans.ToLookup(span => span.TraceId);
        return
        [
            .. spans
                .Where(trace => trace.Any(span => span.Name == "day" && span.Attributes["twin.run"] == runId))
                .Select(trace => trace.ToList()),
        ];
    }
}
