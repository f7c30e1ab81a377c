using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Storage.Sqlite;

namespace Twin.Cli.Commands;

internal static class ResumeCommand
{
    public static Command Create(Output output)
    {
        var runArgument = HostOptions.RunArgument();
        var command = new Command("resume", "Finish a run that was interrupted, failed or cancelled.") { runArgument };
        var hosts = new HostOptions(command, simulates: true);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var run = parsed.GetRequiredValue(runArgument);
                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var runId = host.Open(run);
                await host.Runs.ResumeAsync(runId);
                var unsaved = RunFiles.HoldsRun(run) && !File.Exists(Path.Combine(run, OutFolder.ResultFile));
                RunCommand.Print(
                    output,
                    parsed,
                    await new Batch(host, output, cancellation).FollowAsync(runId, unsaved ? run : null)
                );
            }
        );
        return command;
    }
}
