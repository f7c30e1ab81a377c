using System.CommandLine;
using System.Text.Json;
using Twin.Cli.Hosts;
using Twin.Cli.Terminal;
using Twin.Definitions;
using Twin.Protocol;

namespace Twin.Cli.Commands;

internal static class CancelCommand
{
    public static Command Create(Output output)
    {
        var run = new Argument<string>("RUN") { Description = "The run's id." };
        var url = HostOptions.ServerOption(required: true);
        var command = new Command(
            "cancel",
            "Stop a server's run. Its booked days are kept, and 'twin resume' takes it up again."
        )
        {
            run,
            url,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var runId = RemoteHost.RunIdOf(parsed.GetRequiredValue(run));
                using var server = await RemoteHost.OpenConnectionAsync(
                    parsed.GetRequiredValue(url)!,
                    output,
                    cancellation
                );
                var after = await server.CallAsync(
                    (twin, options) => twin.CancelAsync(new() { RunId = runId }, options)
                );
                if (parsed.WantsJson())
                {
                    output.Json(Messages.To<JsonElement>(after));
                }
                else
                {
                    output.Line(
                        after.Status == "cancelled"
                            ? $"Run {runId} is cancelled."
                            : $"Run {runId} had already {after.Status}."
                    );
                }
            }
        );
        return command;
    }
}
