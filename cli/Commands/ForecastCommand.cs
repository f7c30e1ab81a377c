using System.CommandLine;
using Twin.Cli.Terminal;

namespace Twin.Cli.Commands;

internal static class ForecastCommand
{
    public static Command Create(Output output) => new("forecast", "Measure a forecaster's errors beside the baselines'.");
}
