using System.Net.Http.Json;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using static System.Net.HttpStatusCode;
using static Twin.Cli.Tests.Api.SharedServer;
using V1 = Twin.Api.V1;

namespace Twin.Cli.Tests.Api;

/// <summary>The key, the limits and a full disk.</summary>
public class GuardTests
{
    private const string AnyPort = "http://127.0.0.1:0";

    [Theory]
    [InlineData("http://0.0.0.0:0", "no API key is set")]
    [InlineData("http://*:0", "no API key is set")]
    [InlineData("http://[::]:0", "no API key is set")]
    [InlineData("http://twin.example:0", "is a name")]
    [InlineData("http://127.0.0.1:0;http://0.0.0.0:0", "Give one URL")]
    public void Without_a_key_only_loopback_is_an_address_to_listen_on(string url, string because)
    {
        var configuration = new Microsoft.Extensions.Configuration.ConfigurationManager { ["TWIN_URLS"] = url };

        Assert.Contains(
            because,
            Assert.Throws<Kernel.BadInputException>(() => Gateway.Api.ServerSettings.Read(configuration)).Message
        );
    }

    [Fact]
    public async Task With_a_key_every_route_but_health_needs_it()
    {
        using var folder = new ScratchFolder();
        var key = Guid.NewGuid().ToString("N");
        using var server = await TwinServer.StartAsync(folder.Root, AnyPort, $"TWIN_API_KEY={key}");
        var basic = (
            "Authorization",
            $"Basic {Convert.ToBase64String(System.Text.Encoding.ASCII.GetBytes($"anyone:{key}"))}"
        );

        foreach (var path in new[] { "/", "/metrics", "/v1/server", "/v1/runs", "/v1/runs/any/export" })
        {
            (await server.GetAsync(path)).IsRefused(Unauthorized, "needs its API key");
        }

        (await server.PostAsync("/v1/runs", "{}", ("X-Api-Key", key[1..]))).IsRefused(
            Unauthorized,
            "not this server's"
        );
        (await server.PostAsync("/v1/runs", "{}", basic, ("Origin", "https://pages.example"))).IsRefused(
            Forbidden,
            "Another site"
        );
        Assert.Equal(OK, (await server.GetAsync("/health")).Status);
        foreach (var header in new[] { basic, ("Authorization", $"Bearer {key}"), ("X-Api-Key", key) })
        {
            Assert.Empty(
                (await server.GetAsync("/v1/runs", header, ("Host", "twin.example")))
                    .Json.GetProperty("runs")
                    .EnumerateArray()
            );
        }

        using var channel = GrpcChannel.ForAddress(
            $"http://127.0.0.1:{(await server.GetAsync("/v1/server", basic)).Json.GetProperty("grpcPort")}"
        );
        var refusal = await Assert.ThrowsAsync<RpcException>(async () =>
            await new V1.TwinService.TwinServiceClient(channel).SubmitAsync(new(), new CallOptions())
        );
        Assert.Equal(StatusCode.Unauthenticated, refusal.StatusCode);
        Assert.StartsWith("This server needs its API key.", refusal.Status.Detail);
        Assert.Contains("TWIN_API_KEY", await Cli.RefusalAsync("run", "--server", server.Url));
        Assert.StartsWith(
            "The server has no runs",
            (await TwinServer.TwinAsync(["runs", "--server", server.Url], $"TWIN_API_KEY={key}")).Results
        );
        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    [Fact]
    public async Task A_request_over_a_limit_is_refused_and_the_others_go_on()
    {
        using var folder = new ScratchFolder();
        using var server = await TwinServer.StartAsync(
            folder["runs"],
            AnyPort,
            "TWIN_MAX_REQUEST_MB=1",
            "TWIN_MAX_HOMES=200",
            "TWIN_MAX_HOME_STEPS=10000000",
            "TWIN_MAX_RUNNING_RUNS=1",
            "TWIN_MAX_QUEUED_RUNS=1"
        );
        var large = new { inputs = new { prices = new { content = new byte[1 << 20] } } };
        Task<Answer> SubmitAsync(string runId, string scenario) =>
            server.PostAsync("/v1/runs", new { runId, scenario = $"{{forecast.method: persistence, {scenario}}}" });

        (await server.PostAsync("/v1/runs", large, ("Expect", "100-continue"))).IsRefused(
            RequestEntityTooLarge,
            "limit of 1 MB"
        );
        (await server.SendAsync(new(HttpMethod.Post, "/v1/runs") { Content = JsonContent.Create(large) })).IsRefused(
            RequestEntityTooLarge,
            "limit of 1 MB"
        );
        Assert.Contains(
            "limit of 1 MB",
            await Cli.RefusalAsync(
                "run",
                "--prices",
                folder.Write("large.csv", new('0', 1 << 20)),
                "--server",
                server.Url
            )
        );
        using var channel = GrpcChannel.ForAddress(
            $"http://127.0.0.1:{(await server.GetAsync("/v1/server")).Json.GetProperty("grpcPort")}"
        );
        var request = new V1.SubmitRequest
        {
            Inputs = new() { Prices = new() { Content = ByteString.CopyFrom(new byte[1 << 20]) } },
        };
        var refusal = await Assert.ThrowsAsync<RpcException>(async () =>
            await new V1.TwinService.TwinServiceClient(channel).SubmitAsync(request, new CallOptions())
        );
        Assert.Equal(StatusCode.ResourceExhausted, refusal.StatusCode);
        Assert.Contains("at most 200 homes", await Cli.RefusalAsync("run", "--homes", "201", "--server", server.Url));
        (await SubmitAsync("vast", "homes: 200, period.years: 10")).IsRefused(TooManyRequests, "10000000 home-steps");

        Assert.Equal(
            "running",
            (await SubmitAsync("long", "homes: 100, period.years: 10")).Json.GetProperty("status").GetString()
        );
        var burst = await Task.WhenAll(
            Enumerable
                .Range(0, 3)
                .Select(index =>
                    server.PostAsync("/v1/runs", new { runId = $"short-{index}", settings = WeekSettings })
                )
        );
        var queued = Assert.Single(burst, answer => answer.Status == OK).Json;
        Assert.All(burst.Where(answer => answer.Status != OK), answer =>
            answer.IsRefused(TooManyRequests, "queue is full")
        );
        Assert.Equal("queued", queued.GetProperty("status").GetString());
        Assert.Equal("Run long is cancelled.\n", await Cli.TextAsync("cancel", "long", "--server", server.Url));
        Assert.Equal(
            "finished",
            (await server.EndOfAsync(queued.GetProperty("runId").GetString()!)).GetProperty("status").GetString()
        );
        Assert.Equal(2, Directory.GetDirectories(folder["runs"]).Length);
    }

    [Fact]
    public async Task A_full_disk_fails_the_run_with_its_cause_and_leaves_every_run_whole()
    {
        Checkout.Require(
            OperatingSystem.IsLinux(),
            "A limit on a file's size stands in for a full disk, which needs Linux."
        );
        using var folder = new ScratchFolder();
        string[] large = [.. Runs.Days("2022-01-01", "2022-03-01"), "--homes", "10"];

        // The runtime maps its code through a file, which the limit would also hold.
        using (
            var server = await TwinServer.StartAsync(
                TwinServer.Command(
                    [
                        "sh",
                        "-c",
                        "trap '' XFSZ; ulimit -f 2000; exec \"$@\"",
                        "sh",
                        Runs.Executable,
                        "serve",
                        folder.Root,
                        "--urls",
                        AnyPort,
                    ],
                    "DOTNET_EnableWriteXorExecute=0"
                )
            )
        )
        {
            var earlier = (await Runs.RunAsync([.. Runs.Days("2022-01-01", "2022-01-03"), "--server", server.Url]))
                .GetProperty("runId")
                .GetString()!;
            var failed = await Cli.RunAsync(["run", .. large, "--server", server.Url]);
            var refused = await server.PostAsync(
                "/v1/runs",
                new { runId = "unstored", scenario = "{forecast.method: persistence, period.years: 50}" }
            );

            Assert.Equal(1, failed.Status);
            Assert.Contains("disk is full", failed.Notes);
            refused.IsRefused(InternalServerError, "disk is full");
            Assert.Equal(
                ["failed", "finished"],
                (await server.GetAsync("/v1/runs"))
                    .Json.GetProperty("runs")
                    .EnumerateArray()
                    .Select(run => run.GetProperty("status").GetString())
            );
            Assert.Contains("Every event is whole", await Cli.TextAsync("verify", folder[earlier]));
            Directory.Delete(folder[earlier], recursive: true);
        }

        var stopped = Path.GetDirectoryName(
            Assert.Single(Directory.GetFiles(folder.Root, "*.sqlite", SearchOption.AllDirectories))
        )!;
        Assert.Equal((await Runs.RunAsync(large)).Digest(), (await Cli.JsonAsync("resume", stopped)).Digest());
    }
}
