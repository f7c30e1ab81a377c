using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;

namespace Twin.Cli.Commands;

internal static class ForkCommand
{
    public static Command Create(Output output)
    {
        var parent = HostOptions.RunArgument();
        var at = CommonOptions.At();
        var set = CommonOptions.Set();
        var folderOption = OutFolder.Option();
        var command = new Command(
            "fork",
            "Keep a run's past before a step, and simulate on from there with other settings."
        )
        {
            parent,
            at,
            set,
            folderOption,
        };
        var hosts = new HostOptions(command, simulates: true);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var folder = parsed.GetValue(folderOption);
                var changes = parsed.Assignments(set).ToList();
                OutFolder.RequireFree(folder);

                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var runId = host.NewRun(folder);
                await host.Runs.ForkAsync(
                    runId,
                    host.Open(parsed.GetRequiredValue(parent)),
                    parsed.GetRequiredValue(at),
                    changes
                );
                await SingleRun.FinishAsync(host, runId, folder, parsed, output, cancellation);
            }
        );
        return command;
    }
}
