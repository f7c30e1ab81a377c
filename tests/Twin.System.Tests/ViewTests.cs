using System.Text.Json;
using Npgsql;

namespace Twin.SystemTests;

/// <summary>The SQL views, as an analyst and Grafana read them.</summary>
public sealed class ViewTests(RunningSystem system) : SystemTest(system)
{
    private const string Sums = """
        SELECT jsonb_build_object(
            'importKwh', sum(import_kwh), 'exportKwh', sum(export_kwh), 'netEnergyCostEur', sum(energy_cost_eur),
            'loadKwh', sum(load_kwh), 'dischargedKwh', sum(discharged_kwh), 'shortfallKwh', sum(shortfall_kwh),
            'capacityChargeEur', sum(capacity_charge_eur), 'publicChargeEur', sum(public_charge_eur),
            'missedPickups', sum(missed_pickups), 'unservedKwh', sum(unserved_kwh))::text
        FROM twin.home_days WHERE run_id = $1
        """;

    // Five homes on three feeders, over the day of 23 hours.
    private static readonly string[] Street =
    [
        .. Runs.Set("homes=5", "feeder.homes=2", "feeder.importLimitKw=14", "stepMinutes=60"),
        .. Runs.Days("2022-03-25", "2022-03-29"),
    ];

    [Fact]
    public async Task Sums_over_the_views_are_the_figures_of_a_run_and_of_its_fork()
    {
        var run = await RunStreetAsync();
        string[] change = ["--at", "2022-03-27T12:00", .. Runs.Set("strategy=uncontrolled")];
        var fork = await Command.JsonAsync(["fork", IdOf(run), .. change, .. Server]).InTime();

        await AssertViewsAgreeAsync(run);
        await AssertViewsAgreeAsync(fork);
    }

    [Fact]
    public async Task A_networks_voltages_and_outages_are_in_the_views()
    {
        string[] street = [Checkout.Path("examples/street.yaml"), .. Runs.Days("2022-01-11", "2022-01-15")];
        var run = await Runs.RunAsync([.. street, .. Runs.Set("ev.backup=false"), .. Server]).InTime();

        var lowest = await Shared.SqlAsync("SELECT min(min_volts) FROM twin.feeder_steps WHERE run_id = $1", IdOf(run));

        Assert.Equal(run.GetProperty("feeders")[0].GetProperty("minVolts").GetDouble(), lowest);
        Assert.True(run.Mean("unservedKwh") > 0);
        await AssertViewsAgreeAsync(run);
    }

    [Fact]
    public async Task Each_row_of_the_views_is_where_an_export_has_it()
    {
        var runId = IdOf(await RunStreetAsync());

        var steps = await Runs.ExportAsync([runId, "--feeders", .. Server]);
        var netKw = await Shared.SqlAsync(
            "SELECT array_agg(net_kw ORDER BY feeder, time) FROM twin.feeder_steps WHERE run_id = $1",
            runId
        );
        var times = await Shared.SqlAsync(
            "SELECT array_agg(time ORDER BY feeder, time) FROM twin.feeder_steps WHERE run_id = $1",
            runId
        );
        Assert.Equal(steps.Select(step => step["netKw"]), (double[])netKw!);
        Assert.Equal(steps.Select(step => step.Time), (DateTime[])times!);

        var shortDay = (await Runs.ExportAsync([runId, "--home", "3", .. Server]))[48..71];
        var row = (double[]?)
            await Shared.SqlAsync(
                "SELECT ARRAY[import_kwh, soe, capacity_kwh, feeder] FROM twin.home_days "
                    + "WHERE run_id = $1 AND home = 3 AND day = '2022-03-27'",
                runId
            );
        Assert.Equal(shortDay.Sum(step => step.ImportKwh), row![0], tolerance: 1e-9);
        Assert.Equal([shortDay[^1]["soe"], shortDay[^1]["capacityKwh"], 1], row[1..]);
    }

    [Fact]
    public async Task A_changed_cache_fails_verify_until_it_is_rebuilt()
    {
        (string Change, string Named)[] forgeries =
        [
            ("UPDATE twin.view_days SET all_import_kwh[1] = 0 WHERE day = 1 AND", "importKwh of home 0 is 0"),
            ("UPDATE twin.view_days SET all_net_kw[3] = 9999 WHERE day = 1 AND", "feeder 0 in step 2 is 9999"),
            ("UPDATE twin.view_days SET date = date + 1 WHERE", "the SQL views"),
            ("DELETE FROM twin.view_days WHERE day = 1 AND", "the SQL views"),
            ("DELETE FROM twin.mt_doc_feeder_day WHERE cohort = 1 AND", "the feeder days of homes 2 to 3"),
            ("DELETE FROM twin.mt_doc_cohort WHERE", "the books of homes 0 to 1"),
            ("UPDATE twin.mt_doc_progress SET data = jsonb_set(data, '{Mark,DaysBooked}', '1') WHERE", "1 days"),
        ];
        var run = await RunStreetAsync();

        foreach (var (change, named) in forgeries)
        {
            await Shared.SqlAsync($"{change} run_id = $1", IdOf(run));
            await AssertVerifyFailsAsync(IdOf(run), named);

            var rebuilt = await Command.JsonAsync(["rebuild", IdOf(run), .. Server]).InTime();
            Assert.Equal(run.GetRawText(), rebuilt.GetRawText());
        }

        await Command.TextAsync(["verify", IdOf(run), .. Server]).InTime();
    }

    // The server has the run in its memory, and must not judge that copy.
    [Fact]
    public async Task A_changed_result_definition_or_input_fails_verify()
    {
        const string Replace = """
            UPDATE twin.mt_doc_run SET data = jsonb_set(data, ARRAY[$2], to_jsonb(replace(data ->> $2, $3, $4)))
            WHERE id = $1
            """;
        var runId = IdOf(await RunStreetAsync());

        await Shared.SqlAsync(Replace, runId, "Outcome", "\"homes\":5", "\"homes\":6");
        await AssertVerifyFailsAsync(runId, "homes is 6");

        await Shared.SqlAsync(Replace, runId, "Definition", "\"importLimitKw\":14", "\"importLimitKw\":15");
        await AssertVerifyFailsAsync(runId, "'phases' changed");

        await Shared.SqlAsync("DELETE FROM twin.mt_doc_inputs WHERE run_id = $1", runId);
        await AssertVerifyFailsAsync(runId, "the input series");
        await Command.TextAsync(["delete", runId, .. Server]).InTime();
    }

    [Fact]
    public async Task A_servers_run_is_verified_with_the_files_that_were_saved_of_it()
    {
        using var folder = new ScratchFolder();
        await Runs.RunAsync([.. Street, .. Server, "--out", folder["run"]]).InTime();
        await Command.TextAsync(["verify", folder["run"], .. Server]).InTime();

        var result = File.ReadAllText(folder["run/result.json"]);
        folder.Write("run/result.json", result.Replace("\"homes\": 5", "\"homes\": 6"));

        Assert.Contains("homes is 6", (await Command.RunAsync(["verify", folder["run"], .. Server]).InTime()).Notes);
    }

    [Fact]
    public async Task Every_query_of_the_runs_dashboard_gives_rows_to_a_role_that_can_read_nothing_else()
    {
        var runId = IdOf(await RunStreetAsync());
        var dashboard = JsonElement.Parse(File.ReadAllText(Checkout.Path("deploy/grafana/dashboards/run.json")));
        var variables = dashboard.GetProperty("templating").GetProperty("list").EnumerateArray();
        var targets = dashboard.GetProperty("panels").EnumerateArray().Select(panel => panel.GetProperty("targets")[0]);
        var queries = variables
            .Select(variable => variable.GetProperty("query"))
            .Concat(targets.Select(target => target.GetProperty("rawSql")))
            .Select(query => AsGrafanaSendsIt(query.GetString()!, runId))
            .ToList();
        await using var reader = NpgsqlDataSource.Create(await AddReaderAsync());

        Assert.True(queries.Count > 10);
        foreach (var query in queries)
        {
            await using var rows = await reader.CreateCommand(query).ExecuteReaderAsync(Cancellation);
            Assert.True(await rows.ReadAsync(Cancellation), query);
            Assert.False(rows.IsDBNull(Math.Min(1, rows.FieldCount - 1)), query);
        }

        var refusal = await Assert.ThrowsAsync<PostgresException>(() =>
            reader.CreateCommand("SELECT count(*) FROM twin.mt_doc_inputs").ExecuteScalarAsync(Cancellation)
        );
        Assert.Equal(PostgresErrorCodes.InsufficientPrivilege, refusal.SqlState);
    }

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private static string AsGrafanaSendsIt(string query, string runId) =>
        query
            .Replace("${run:sqlstring}", $"'{runId}'")
            .Replace("${feeder:sqlstring}", "'1'")
            .Replace("$__timeFilter(time)", "time BETWEEN '2022-03-26T00:00:00Z' AND '2022-03-28T00:00:00Z'");

    private Task<JsonElement> RunStreetAsync() => Runs.RunAsync([.. Street, .. Server]).InTime();

    /// <summary>As the compose file does. Returns the role's connection string.</summary>
    private async Task<string> AddReaderAsync()
    {
        Checkout.Require(Shell.Has("psql"), "psql is not installed. Run scripts/install-tools.");
        var owner = new NpgsqlConnectionStringBuilder(Shared.Postgres);
        var password = Guid.NewGuid().ToString("N");
        await Shell.RunAsync(
            ["psql", "--no-psqlrc", "--file", Checkout.Path("deploy/postgres/reader.sql")],
            new Dictionary<string, string?>
            {
                ["PGHOST"] = owner.Host,
                ["PGPORT"] = $"{owner.Port}",
                ["PGDATABASE"] = owner.Database,
                ["PGUSER"] = owner.Username,
                ["PGPASSWORD"] = owner.Password,
                ["TWIN_READER_PASSWORD"] = password,
            }
        );
        return $"{Shared.Postgres};Username=twin_reader;Password={password}";
    }

    private async Task AssertVerifyFailsAsync(string runId, string named)
    {
        var verified = await Command.RunAsync(["verify", runId, .. Server]).InTime();
        Assert.Equal(1, verified.Status);
        Assert.Contains(named, verified.Notes);
    }

    private async Task AssertViewsAgreeAsync(JsonElement run)
    {
        var homes = run.GetProperty("homes").GetInt32();
        foreach (var sum in JsonElement.Parse((string)(await Shared.SqlAsync(Sums, IdOf(run)))!).EnumerateObject())
        {
            Assert.Equal(run.Mean(sum.Name), sum.Value.GetDouble() / homes, tolerance: 1e-9);
        }

        var peaksKw = await Shared.SqlAsync(
            """
            SELECT array_agg(peak_kw ORDER BY feeder)
            FROM (SELECT feeder, max(net_kw) AS peak_kw FROM twin.feeder_steps WHERE run_id = $1 GROUP BY 1) AS peaks
            """,
            IdOf(run)
        );
        Assert.Equal(
            run.GetProperty("feeders")
                .EnumerateArray()
                .Select(feeder => feeder.GetProperty("peakImportKw").GetDouble()),
            (double[])peaksKw!
        );
        Assert.Equal(
            homes * 4L,
            await Shared.SqlAsync("SELECT count(*) FROM twin.home_days WHERE run_id = $1", IdOf(run))
        );
    }
}
