using Twin.Protocol;
using Twin.Reports;

namespace Twin.Cli.Hosts;

/// <summary>Where a command's runs are simulated and stored: in this process, or on a server.</summary>
internal interface ITwinHost : IAsyncDisposable
{
    IRuns Runs { get; }

    /// <summary>How many runs to keep going at once.</summary>
    int Parallelism { get; }

    /// <summary>What reports tell of finished runs.</summary>
    IStories Stories { get; }

    /// <summary>Says where a run that is about to be made belongs.</summary>
    /// <param name="folder">Null for a run that is not kept.</param>
    void Reserve(string runId, string? folder);

    /// <summary>Whether an earlier command has stored this run, which is then open.</summary>
    Task<bool> HoldsAsync(string runId, string? folder);

    /// <summary>Returns the id of the run that a user named.</summary>
    string Open(string run);

    /// <summary>The command needs the run no more.</summary>
    void Release(string runId);
}

internal static class TwinHosts
{
    /// <summary>Returns the id for a run that is about to be made.</summary>
    public static string NewRun(this ITwinHost host, string? folder)
    {
        var runId = RunRequest.NewRunId();
        host.Reserve(runId, folder);
        return runId;
    }
}
