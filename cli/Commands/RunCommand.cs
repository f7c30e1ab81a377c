using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;

namespace Twin.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(Output output)
    {
        var folder = OutFolder.Option();
        var command = new Command("run", "Simulate one strategy, for one home or a fleet.");
        var inputs = new InputOptions(command);
        var hosts = new HostOptions(command, simulates: true);
        command.Options.Add(folder);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var request = inputs.Read(parsed);
                var place = parsed.GetValue(folder);
                OutFolder.RequireFree(place);

                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var runId = host.NewRun(place);
                await host.Runs.SubmitAsync(runId, request);
                await SingleRun.FinishAsync(host, runId, place, parsed, output, cancellation);
            }
        );
        return command;
    }
}
