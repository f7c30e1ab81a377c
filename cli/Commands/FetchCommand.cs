using System.CommandLine;
using Twin.Cli.Terminal;

namespace Twin.Cli.Commands;

internal static class FetchCommand
{
    public static Command Create(Output output) => new("fetch", "Download prices or weather as a ready file.");
}
