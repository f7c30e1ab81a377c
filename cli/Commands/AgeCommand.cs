using System.CommandLine;
using Twin.Cli.Terminal;

namespace Twin.Cli.Commands;

internal static class AgeCommand
{
    public static Command Create(Output output) => new("age", "Run a profile of SoE and temperature through a cell model.");
}
