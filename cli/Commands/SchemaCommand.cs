using System.CommandLine;
using Twin.Cli.Terminal;
using Twin.Scenarios;

namespace Twin.Cli.Commands;

internal static class SchemaCommand
{
    public static Command Create(Output output)
    {
        var command = new Command(
            "schema",
            "Print the JSON schema of scenario files, with which editors complete and check them."
        );
        command.SetAction(_ => output.Json(ScenarioSchema.Build()));
        return command;
    }
}
