using Twin.Cli.Hosts;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Protocol;
using Twin.Scenarios;

namespace Twin.Cli.Tests.Simulation;

/// <summary>
/// What a user does in a schedule: runs, cancels, forks, deletes and verifies. The results must not show how it went.
/// </summary>
/// <param name="Parent">The undisturbed result, as it is stored.</param>
/// <param name="Fork">The same of its fork.</param>
internal sealed record Story(RunRequest Request, string Parent, string Fork)
{
    private const string ParentId = "parent";
    private const string ForkId = "fork";

    // Within a day, so that the fork both copies days and pins steps.
    private const string ForkAt = "2022-06-02T19:00";

    private static readonly Assignment[] Change = Settings("strategy=unidirectional");

    /// <summary>Three days of two homes, each a cohort of its own.</summary>
    public static RunRequest TwoHomes => Days(new(), "homes=2", "feeder.homes=1");

    /// <summary>Three days of three homes, which also pass through the network service.</summary>
    public static RunRequest OnNetwork =>
        Days(new() { Network = [new("lane.dss", File.ReadAllBytes(Checkout.Path("tests/Common/three-homes.dss")))] });

    public static RunRequest Days(InputFiles files, params string[] settings) =>
        new(
            Settings(["period.start=2022-06-01", "period.end=2022-06-04", "forecast.method=persistence", .. settings]),
            [],
            files
        );

    /// <summary>Takes the results from the embedded host, with its real bus.</summary>
    public static async Task<Story> UndisturbedAsync(RunRequest request)
    {
        await using var host = await EmbeddedHost.StartAsync(SimulatedSystem.Threads);
        async Task<string> ResultAsync(string runId)
        {
            await host.Runs.WatchAsync(runId, CancellationToken.None).LastAsync();
            return StoredJson.Write(await host.Runs.ResultAsync(runId));
        }

        await host.Runs.SubmitAsync(ParentId, request);
        var parent = await ResultAsync(ParentId);
        await host.Runs.ForkAsync(ForkId, ParentId, ForkAt, Change);
        return new(request, parent, await ResultAsync(ForkId));
    }

    public async Task TellAsync(SimulatedSystem system)
    {
        var user = new SimulatedUser(system);
        var faults = system.Faults;
        if (faults.Chance(0.2))
        {
            // Its messages are still on their way when another run takes its id.
            var other = Request with { Settings = [.. Request.Settings, .. Settings("seed=99")] };
            await user.CallAsync("submit another run", runs => runs.SubmitAsync(ParentId, other));
            await system.Clock.DelayAsync(faults.UpToSeconds(0.6));
            await user.DeleteAsync(ParentId);
        }

        await user.CallImpatientlyAsync("submit", runs => runs.SubmitAsync(ParentId, Request));
        Assert.Equal(Parent, await ResultAsync(system, user, ParentId));

        await user.CallImpatientlyAsync("fork", runs => runs.ForkAsync(ForkId, ParentId, ForkAt, Change));
        await user.DeleteAsync(ParentId);
        Assert.Equal(Fork, await ResultAsync(system, user, ForkId));
        if (faults.Chance(0.25))
        {
            var verdict = await user.AskAsync("verify", runs => runs.VerifyAsync(ForkId, CancellationToken.None));
            Assert.True(verdict.Ok, StoredJson.Write(verdict));
        }

        faults.Stop();
        while (await system.Store.Runs.ListLeftoversAsync() is not [])
        {
            await system.Clock.DelayAsync(TimeSpan.FromSeconds(1));
        }

        Assert.Single(system.Store.Files.All);
    }

    private static Assignment[] Settings(params string[] settings) =>
        [.. settings.Select(setting => Assignment.Parse(setting, "the story"))];

    private static async Task<string> ResultAsync(SimulatedSystem system, SimulatedUser user, string runId)
    {
        if (system.Faults.Chance(0.3))
        {
            await system.Clock.DelayAsync(system.Faults.UpToSeconds(0.6));
            await user.CallAsync($"cancel {runId}", runs => runs.CancelAsync(runId));
        }

        await user.FinishAsync(runId);
        return StoredJson.Write(await user.AskAsync($"read {runId}", runs => runs.ResultAsync(runId)));
    }
}
