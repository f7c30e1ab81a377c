using Twin.Protocol;
using Twin.Reports;

namespace Twin.Cli.Hosts;

/// <summary>Where a command's runs are simulated and stored: in this process, or on a server.</summary>
internal interface ITwinHost : IAsyncDisposable
{
    IRuns Runs { get; }

    /// <summary>How many runs to keep going at once.</summary>
    int Parallelism { get; }

    /// <summary>Returns the id for a run about to be made.</summary>
    /// <param name="folder">Where this process stores it; null for a run that is not kept.</param>
    string NewRun(string? folder);

    /// <summary>Returns the id of the run that a user named.</summary>
    string Open(string run);

    /// <summary>What a report tells of a finished run.</summary>
    Task<RunStory> StoryAsync(string runId);

    /// <summary>The command needs the run no more.</summary>
    void Release(string runId);
}
