using Twin.Cli;
using Twin.Cli.Terminal;

return await TwinCli.RunAsync(args, Output.ToConsole());
