using System.Net;
using static Twin.Cli.Tests.Api.SharedServer;

namespace Twin.Cli.Tests.Api;

[Collection(typeof(SharedServer))]
public class DeleteTests(SharedServer.Fixture shared)
{
    private const string ForkAt = "2022-03-26T19:00";

    private TwinServer Server => shared.Server;

    [Fact]
    public async Task A_folders_run_goes_whole_and_its_fork_and_the_users_own_files_stay()
    {
        using var folder = new ScratchFolder();
        await Runs.RunAsync([.. Week, "--out", folder["parent"]]);
        await Cli.TextAsync("fork", folder["parent"], "--at", ForkAt, "--out", folder["fork"]);
        var notes = folder.Write("fork/notes.txt", "Mine.");

        await Cli.TextAsync("delete", folder["parent"]);

        Assert.False(Directory.Exists(folder["parent"]));
        Assert.Contains("holds no run", await Cli.RefusalAsync("delete", folder["parent"]));
        await Cli.TextAsync("verify", folder["fork"]);
        Assert.True((await Cli.JsonAsync("delete", folder["fork"])).GetProperty("deleted").GetBoolean());
        Assert.Equal([notes], Directory.GetFileSystemEntries(folder["fork"]));
    }

    [Fact]
    public async Task A_servers_run_goes_whole_and_its_fork_verifies()
    {
        await Server.PostAsync("/v1/runs", new { runId = "deleted", settings = WeekSettings });
        await Server.EndOfAsync("deleted");
        await Server.PostAsync("/v1/runs/deleted/fork", new { runId = "orphan", at = ForkAt });

        await Cli.TextAsync("delete", "deleted", "--server", Server.Url);

        Assert.False(Directory.Exists(shared.Folder["deleted"]));
        (await Server.GetAsync("/v1/runs/deleted")).IsRefused(HttpStatusCode.NotFound, "no run 'deleted'");
        (await DeleteAsync("deleted")).IsRefused(HttpStatusCode.NotFound, "no run 'deleted'");
        await Server.EndOfAsync("orphan");
        await Cli.TextAsync("verify", "orphan", "--server", Server.Url);
    }

    [Fact]
    public async Task A_running_run_is_stopped_and_its_id_is_free_at_once()
    {
        var year = new Dictionary<string, object> { ["homes"] = 20, ["forecast.method"] = "persistence" };
        var running = await Server.PostAsync("/v1/runs", new { runId = "reused", settings = year });
        Assert.Equal("running", running.Json.GetProperty("status").GetString());

        Assert.Equal(HttpStatusCode.OK, (await DeleteAsync("reused")).Status);
        await Server.PostAsync("/v1/runs", new { runId = "reused", settings = WeekSettings });

        var again = (await Server.EndOfAsync("reused")).GetProperty("result");
        Assert.Equal((await Runs.RunAsync(Week)).Digest(), again.Digest());
    }

    private Task<Answer> DeleteAsync(string runId) => Server.SendAsync(new(HttpMethod.Delete, $"/v1/runs/{runId}"));
}
