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
        var command = new Command(
            "resume",
            "Finish a run, comparison, sweep or study that was interrupted, failed or cancelled."
        )
        {
            runArgument,
        };
        var hosts = new HostOptions(command, simulates: true);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var run = parsed.GetRequiredValue(runArgument);
                var folder = new QuestionFolder(run);
                if (folder.HoldsQuestion)
                {
                    await new Asker(hosts, parsed, output, cancellation).ResumeAsync(folder);
                    return;
                }

                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var runId = host.Open(run);
                await host.Runs.ResumeAsync(runId);
                var unsaved = RunFiles.HoldsRun(run) && !File.Exists(Path.Combine(run, OutFolder.ResultFile));
                await SingleRun.FinishAsync(host, runId, unsaved ? run : null, parsed, output, cancellation);
            }
        );
        return command;
    }
}
