using System.CommandLine;
using Twin.Cli.Terminal;

namespace Twin.Cli.Commands;

internal static class PlanCommand
{
    public static Command Create(Output output) => new("plan", "Plan one stay, or each line of a .jsonl file.");
}
