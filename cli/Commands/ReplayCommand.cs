using System.CommandLine;
using System.Text.Json;
using Twin.Cli.Hosts;
using Twin.Cli.Terminal;

namespace Twin.Cli.Commands;

internal static class ReplayCommand
{
    public static Command Create(Output output)
    {
        var run = HostOptions.RunArgument();
        var home = new Option<int>("--home")
        {
            Description = "Which home, counted from 0. Default: 0.",
            HelpName = "N",
        };
        var at = CommonOptions.At();
        var command = new Command("replay", "Show a home's step, rebuilt from its events.") { run, home, at };
        var hosts = new HostOptions(command, simulates: false);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var row = await host.Runs.ReplayAsync(
                    host.Open(parsed.GetRequiredValue(run)),
                    parsed.GetValue(home),
                    parsed.GetRequiredValue(at)
                );
                if (parsed.WantsJson())
                {
                    output.Json(row);
                }
                else
                {
                    output.Table(
                        ["Value", "In this step"],
                        JsonElement
                            .Parse(Output.ToJson(row))
                            .EnumerateObject()
                            .Select(string[] (value) => [value.Name, Text(value.Value)])
                    );
                }
            }
        );
        return command;
    }

    private static string Text(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Number => FormattableString.Invariant($"{value.GetDouble():0.#####}"),
            JsonValueKind.String => value.GetString()!,
            JsonValueKind.Null => "none",
            _ => value.GetBoolean() ? "yes" : "no",
        };
}
