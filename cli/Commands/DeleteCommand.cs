using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Terminal;

namespace Twin.Cli.Commands;

internal static class DeleteCommand
{
    public static Command Create(Output output)
    {
        var run = HostOptions.RunArgument();
        var server = HostOptions.ServerOption();
        var command = new Command("delete", "Remove a run for good, with its events and results. Its forks stay whole.")
        {
            run,
            server,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var host = parsed.GetValue(server) is { } url
                    ? await RemoteHost.ConnectAsync(url, output, cancellation)
                    : await EmbeddedHost.StartAsync(threads: 1);
                var runId = host.Open(parsed.GetRequiredValue(run));
                await host.Runs.DeleteAsync(runId);
                if (parsed.WantsJson())
                {
                    output.Json(new { RunId = runId, Deleted = true });
                }
                else
                {
                    output.Line($"Run {runId} is deleted.");
                }
            }
        );
        return command;
    }
}
