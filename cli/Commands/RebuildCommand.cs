using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;

namespace Twin.Cli.Commands;

internal static class RebuildCommand
{
    public static Command Create(Output output)
    {
        var runArgument = HostOptions.RunArgument();
        var command = new Command("rebuild", "Make a run's totals, feeder series and result anew from its events.")
        {
            runArgument,
        };
        var hosts = new HostOptions(command, simulates: false);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var name = parsed.GetRequiredValue(runArgument);
                var runId = host.Open(name);
                await host.Runs.RebuildAsync(runId, cancellation);
                var folder = OutFolder.Behind(name);
                if (folder is not null)
                {
                    File.Delete(Path.Combine(folder, OutFolder.ResultFile));
                    File.Delete(Path.Combine(folder, OutFolder.ReportFile));
                }

                await SingleRun.FinishAsync(host, runId, folder, parsed, output, cancellation);
            }
        );
        return command;
    }
}
