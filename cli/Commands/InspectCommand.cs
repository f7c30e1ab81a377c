using System.CommandLine;
using Twin.Cli.Terminal;

namespace Twin.Cli.Commands;

internal static class InspectCommand
{
    public static Command Create(Output output) => new("inspect", "Show how a file is read.");
}
