using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Ledger.Results;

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
                var job = new Job(inputs.Read(parsed), parsed.GetValue(folder));
                OutFolder.RequireFree(job.Folder);

                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var results = await new Batch(host, output, cancellation).RunAsync([job], Task.FromResult);
                Print(output, parsed, results[0].Result);
            }
        );
        return command;
    }

    public static void Print(Output output, ParseResult parsed, RunResult result)
    {
        RunTables.Warn(output, result);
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
