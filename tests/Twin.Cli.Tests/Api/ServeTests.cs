using System.Diagnostics;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using static Twin.Cli.Tests.Api.SharedServer;

namespace Twin.Cli.Tests.Api;

public class ServeTests
{
    [Fact]
    public async Task A_client_waits_out_a_killed_server_and_the_run_ends_with_the_embedded_digest()
    {
        using var folder = new ScratchFolder();
        string[] fleet = [.. Runs.Days("2022-01-01", "2022-05-01"), "--homes", "9"];
        Task<CliResult> client;
        string url,
            runId = "";
        using (var first = await TwinServer.StartAsync(folder.Root))
        {
            url = first.Url;
            client = Cli.RunAsync(["run", .. fleet, "--json", "--server", url]);
            await TwinServer.UntilAsync(async () =>
                (await first.GetAsync("/v1/runs"))
                    .Json.GetProperty("runs")
                    .EnumerateArray()
                    .Any(run =>
                        (runId = run.GetProperty("runId").GetString()!) is not null
                        && run.GetProperty("homeDaysBooked").GetInt64() > 0
                    )
            );
        }

        Assert.Contains("has not finished", (await Cli.RunAsync("export", folder[runId], "--home", "0")).Notes);
        using var second = await TwinServer.StartAsync(folder.Root, url);
        var result = await client;

        Assert.True(result.Status == 0, result.Notes);
        Assert.Matches("(?s)The server is away.*The server is back", result.Notes);
        Assert.Equal((await Runs.RunAsync(fleet)).Digest(), JsonElement.Parse(result.Results).Digest());

        // The export is larger than what a connection holds, so the kill cuts it off midway.
        using var impatient = Process.Start(
            TwinServer.Command([Runs.Executable, "export", runId, "--server", url], "TWIN_SERVER_WAIT_SECONDS=1")
        )!;
        await impatient.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken);
        second.Dispose();
        await impatient.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        Assert.Contains(
            "did not come back in 1 s",
            await impatient.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken)
        );
    }

    [Fact]
    public async Task The_folder_itself_and_its_subfolders_are_served_and_a_damaged_run_stops_no_other()
    {
        using var folder = new ScratchFolder();
        var own = (await Runs.RunAsync([.. Week, "--out", folder.Root])).GetProperty("runId").GetString()!;
        await Cli.TextAsync(["compare", .. Week, "--out", folder["compared"]]);
        folder.Write("broken/run.sqlite", "This is not a database, though it has the name of one.");
        using (
            var altered = new SqliteConnection(
                $"Data Source={folder["compared/uncontrolled/run.sqlite"]};Pooling=False"
            )
        )
        {
            altered.Open();
            new SqliteCommand(
                "UPDATE definition SET json = '{'; UPDATE run SET status = 'Running'",
                altered
            ).ExecuteNonQuery();
        }

        using var server = await TwinServer.StartAsync(folder.Root);
        var runs = (await Cli.JsonAsync("runs", "--server", server.Url)).GetProperty("runs").EnumerateArray().ToList();

        Assert.Equal(1 + Directory.GetDirectories(folder["compared"]).Length, runs.Count);
        Assert.Equal(own, runs[^1].GetProperty("runId").GetString());
        Assert.StartsWith(
            "The run cannot be read",
            Assert
                .Single(runs, run => run.GetProperty("status").GetString() != "finished")
                .GetProperty("error")
                .GetString()
        );
        (await server.PostAsync("/v1/runs", new { runId = "compared", settings = WeekSettings })).IsRefused(
            System.Net.HttpStatusCode.BadRequest,
            "name of a folder"
        );
        Assert.Equal(
            (await Cli.JsonAsync("resume", folder.Root)).Digest(),
            (await Runs.RunAsync([.. Week, "--server", server.Url])).Digest()
        );
        Assert.Single(server.Notes.Split('\n'), line => line.Contains("broken", StringComparison.Ordinal));
        Assert.Contains(
            "no API key is set",
            (await TwinServer.TwinAsync(["serve", folder["other"], "--urls", "http://0.0.0.0:0"])).Notes
        );
        Assert.Contains("cannot listen on", await Cli.RefusalAsync("serve", folder["other"], "--urls", server.Url));
    }

    [Fact]
    public async Task An_embedded_command_loads_nothing_of_the_api()
    {
        Checkout.Require(OperatingSystem.IsLinux(), "A process's assemblies are read from /proc.");
        using var process = Process.Start(
            TwinServer.Command([Runs.Executable, "run", "--homes", "100", .. Runs.Set("forecast.method=persistence")])
        )!;
        var loaded = "";
        try
        {
            await TwinServer.UntilAsync(async () =>
                (loaded = await File.ReadAllTextAsync($"/proc/{process.Id}/maps")).Contains(
                    "System.Security.Cryptography.dll",
                    StringComparison.Ordinal
                ) && loaded.Contains("e_sqlite3", StringComparison.Ordinal)
            );
        }
        finally
        {
            process.Kill();
        }

        Assert.DoesNotMatch(@"/(Microsoft\.AspNetCore\.[\w.]+|Grpc\.[\w.]+|Google\.(Protobuf|Api[\w.]+))\.dll", loaded);
    }
}
