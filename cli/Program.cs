using Twin.Cli;
using Twin.Cli.Terminal;

return await TwinCli.RunAsync(args, Output.ToConsole());

/// <summary>Declared, because ASP.NET Core would otherwise make it public.</summary>
internal static partial class Program;
