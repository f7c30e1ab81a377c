using static Twin.Cli.Tests.Api.SharedServer;

namespace Twin.Cli.Tests.Api;

[Collection(typeof(SharedServer))]
public sealed class FleetFileCallTests(Fixture shared)
{
    [Fact]
    public async Task A_server_takes_many_meters_and_several_logs_as_the_command_line_does()
    {
        using var files = new ScratchFolder();
        var (meters, logs) = FleetFileTests.WriteFleet(files);
        var flags = FleetFileTests.FlagsOf(meters, logs);
        var request = new
        {
            settings = new Dictionary<string, object>
            {
                ["homes"] = 2,
                ["period.start"] = "2022-06-01",
                ["period.end"] = "2022-06-04",
                ["forecast.method"] = "persistence",
            },
            inputs = new
            {
                loads = new[] { new { content = File.ReadAllBytes(meters), stamps = "end" } },
                trips = new { content = File.ReadAllBytes(logs[0]) },
                moreTrips = new[] { new { content = File.ReadAllBytes(logs[1]) } },
            },
        };

        var local = await Runs.RunAsync(flags);
        var remote = await Runs.RunAsync([.. flags, "--server", shared.Server.Url]);
        var submitted = await shared.Server.PostAsync("/v1/runs", request);
        var served = await shared.Server.EndOfAsync(submitted.Json.GetProperty("runId").GetString()!);

        Assert.Equal(local.Digest(), remote.Digest());
        Assert.Equal(local.Digest(), served.GetProperty("result").Digest());
    }
}
