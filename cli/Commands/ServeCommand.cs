using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Terminal;
using Twin.Protocol;

namespace Twin.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create(Output output)
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "The folder whose runs to serve, and to store new ones in.",
            DefaultValueFactory = _ => "runs",
        };
        var url = new Option<string?>("--urls")
        {
            Description = $"Where to listen; port 0 picks a free one. Default: {ServerRules.DefaultUrl}.",
            HelpName = "URL",
        };
        var threads = HostOptions.ThreadsOption();
        var command = new Command("serve", "Serve the API and the dashboard in one process, over the runs in a folder.")
        {
            folder,
            url,
            threads,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var root = parsed.GetRequiredValue(folder);
                await using var server = await EmbeddedServer.StartAsync(
                    root,
                    parsed.GetValue(url),
                    HostOptions.Threads(parsed, threads),
                    output.Warn
                );
                output.Note($"Serving the runs in {Path.GetFullPath(root)}. Press Ctrl+C to stop.");
                if (parsed.WantsJson())
                {
                    output.Json(new { server.Url }, oneLine: true);
                }
                else
                {
                    output.Line(server.Url);
                }

                await server.WaitForShutdownAsync(cancellation);
                return 0;
            }
        );
        return command;
    }
}
