using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Terminal;

namespace Twin.Cli.Commands;

internal static class VerifyCommand
{
    public static Command Create(Output output)
    {
        var run = HostOptions.RunArgument();
        var command = new Command(
            "verify",
            "Check a run's events, and simulate it again from its stored inputs. Exits with 1 at the first difference."
        )
        {
            run,
        };
        var hosts = new HostOptions(command, simulates: true);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var verdict = await host.Runs.VerifyAsync(host.Open(parsed.GetRequiredValue(run)), cancellation);
                if (parsed.WantsJson())
                {
                    output.Json(verdict);
                }
                else if (verdict.Ok)
                {
                    output.Line(verdict.Message);
                    output.Line($"Digest  {verdict.Digest}");
                }

                if (!verdict.Ok)
                {
                    output.Fail(verdict.Message);
                }

                return verdict.Ok ? 0 : 1;
            }
        );
        return command;
    }
}
