using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.RegularExpressions;
using static Twin.Cli.Tests.Api.SharedServer;

namespace Twin.Cli.Tests.Api;

/// <summary><c>--server</c> gives what the same command gives alone.</summary>
[Collection(typeof(SharedServer))]
public partial class ClientTests(Fixture shared)
{
    private readonly string[] _server = ["--server", shared.Server.Url];

    [Theory]
    [InlineData(
        "run",
        "--homes",
        "3",
        "--set",
        "forecast.method=transformer",
        "--set",
        "feeder.homes=2",
        "--set",
        "name=A week"
    )]
    [InlineData("compare", "--homes", "2")]
    [InlineData("sweep", "--vary", "ev.capacityKwh=50,70")]
    public async Task A_simulation_prints_the_same(params string[] command)
    {
        string[] args = [command[0], .. Week, .. command[1..], "--json"];

        Assert.Equal(WithoutIds(await Cli.TextAsync(args)), WithoutIds(await Cli.TextAsync([.. args, .. _server])));
    }

    [Fact]
    public async Task A_run_that_appears_in_the_folder_is_read_forked_and_verified_the_same()
    {
        var folder = shared.Folder["study/later"];
        var runId = (await Runs.RunAsync([.. Week, "--homes", "2", "--out", folder])).GetProperty("runId").GetString()!;
        string[][] commands =
        [
            ["replay", "--home", "1", "--at", "2022-03-27T03:00", "--json"],
            ["replay", "--home", "2", "--at", "2022-03-27T03:00"],
            ["replay", "--at", "2022-03-27T02:30"],
            ["export"],
            ["export", "--home", "1", "--json"],
            ["export", "--feeders"],
            ["verify", "--json"],
            ["resume", "--json"],
            ["fork", "--at", "2022-03-26T18:00", "--set", "strategy=uncontrolled", "--json"],
            ["fork", "--at", "2022-03-26T18:00", "--set", "homes=3"],
        ];

        foreach (var command in commands)
        {
            var alone = await Cli.RunAsync([command[0], folder, .. command[1..]]);
            var served = await Cli.RunAsync([command[0], runId, .. command[1..], .. _server]);
            Assert.Equal((alone.Status, WithoutIds(alone.Results)), (served.Status, WithoutIds(served.Results)));
            Assert.EndsWith(alone.Notes, served.Notes);
        }

        Directory.Delete(folder, recursive: true);
        var replacement = (await Runs.RunAsync([.. Week, "--out", folder])).GetProperty("runId").GetString()!;
        Assert.Contains(runId, await Cli.RefusalAsync(["replay", runId, "--at", "2022-03-25", .. _server]));
        var listed = await Cli.TextAsync(["runs", .. _server]);
        Assert.Contains(replacement, listed);
        Assert.DoesNotContain(runId, listed);
    }

    [Fact]
    public async Task Out_keeps_the_result_and_then_names_the_run()
    {
        using var files = new ScratchFolder();

        var run = await Cli.RunAsync(["run", .. Week, "--out", files["kept"], "--json", .. _server]);

        var runId = JsonElement.Parse(run.Results).GetProperty("runId").GetString()!;
        Assert.Equal(run.Results, File.ReadAllText(files["kept/result.json"]));
        Assert.StartsWith($"Run {runId} is on the server.", run.Notes);
        Assert.Contains("The events stay on the server", run.Notes);
        Assert.Equal(
            await Cli.TextAsync("export", shared.Folder[runId]),
            await Cli.TextAsync(["export", files["kept"], .. _server])
        );
        Assert.Contains("had already finished", await Cli.TextAsync(["cancel", runId, .. _server]));
    }

    [Fact]
    public async Task Bad_input_gets_the_same_one_message()
    {
        using var files = new ScratchFolder();
        string[] args =
        [
            "run",
            "--prices",
            files.Write("prices.csv", "time,price_eur_per_mwh\n2022-01-01T00:00Z,1\n2022-01-01T01:00Z,dear\n"),
        ];

        Assert.Equal(await Cli.RefusalAsync(args), await Cli.RefusalAsync([.. args, .. _server]));
    }

    [Fact]
    public async Task Stays_get_the_same_plans()
    {
        using var files = new ScratchFolder();
        var stays = files.Write(
            "stays.jsonl",
            string.Concat(
                Enumerable
                    .Range(2, 4)
                    .Select(tenths =>
                        $$"""{"stepMinutes": 60, "batteryAgeHours": 4000, "soe": 0.{{tenths}}, "spotEurPerKwh": [0.3, -0.1, 0.9], "loadKwh": [1, 1, 1], "pvKwh": [0, 4, 2]}"""
                        + "\n"
                    )
            )
        );
        string[] args =
        [
            "plan",
            stays,
            "--set",
            "tariff.capacity.eurPerKwMonth=5",
            "--set",
            "ev.capacityKwh=30",
            "--json",
        ];

        Assert.Equal(WithoutIds(await Cli.TextAsync(args)), WithoutIds(await Cli.TextAsync([.. args, .. _server])));
    }

    [Fact]
    public async Task Without_a_server_it_says_so_and_does_not_wait()
    {
        // A port that is bound and does not listen is ours, and refuses every connection.
        using var silent = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        silent.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var result = await Cli.RunAsync("run", "--server", $"http://{silent.LocalEndPoint}");

        Assert.Equal(1, result.Status);
        Assert.StartsWith("twin: No server answers at", result.Notes);
        Assert.Contains("not a server's URL", await Cli.RefusalAsync("run", "--server", "localhost:5080"));
        Assert.Contains(
            "not as a Twin server",
            await Cli.RefusalAsync("run", "--server", $"{shared.Server.Url}/v1/elsewhere")
        );
    }

    private static string WithoutIds(string text) => Id().Replace(text, "ID");

    [GeneratedRegex(@"\b[0-9a-f]{32}\b")]
    private static partial Regex Id();
}
