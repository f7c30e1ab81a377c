using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Terminal;
using Twin.Protocol;

namespace Twin.Cli.Running;

internal static class SingleRun
{
    /// <summary>Follows a run that has been started, and prints its result.</summary>
    /// <param name="folder">Where to write its result and report, if anywhere.</param>
    public static async Task FinishAsync(
        ITwinHost host,
        string runId,
        string? folder,
        ParseResult parsed,
        Output output,
        CancellationToken cancellation
    )
    {
        var result = await ProgressBar.ShowAsync(output, async show =>
        {
            await host.Runs.FollowAsync(runId, show, cancellation);
            return await host.Runs.ResultAsync(runId);
        });
        if (folder is not null)
        {
            await OutFolder.SaveRunAsync(folder, result, host.Stories);
        }

        foreach (var warning in result.Warnings)
        {
            output.Warn(warning);
        }

        if (parsed.WantsJson())
        {
            output.Json(result);
        }
        else
        {
            RunTables.Run(output, result);
        }
    }
}
