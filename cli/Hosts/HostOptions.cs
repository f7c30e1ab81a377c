using System.CommandLine;
using Twin.Cli.Terminal;
using Twin.Hosting;
using Twin.Kernel;

namespace Twin.Cli.Hosts;

/// <summary>The flags that say where a command's work is done.</summary>
internal sealed class HostOptions
{
    private readonly Option<int?> _threads = ThreadsOption();
    private readonly Option<string?> _server = ServerOption();
    private readonly bool _simulates;

    /// <param name="simulates">False for a command that only reads stored runs.</param>
    public HostOptions(Command command, bool simulates)
    {
        _simulates = simulates;
        command.Options.Add(_server);
        if (simulates)
        {
            command.Options.Add(_threads);
        }
    }

    public static Argument<string> RunArgument() =>
        new("RUN") { Description = "The folder that --out wrote, or a run's id with --server." };

    public static Option<string?> ServerOption(bool required = false) =>
        new("--server")
        {
            Description = "Use the Twin server at this URL. Its key, if it has one, is taken from TWIN_API_KEY.",
            HelpName = "URL",
            Required = required,
        };

    public static Option<int?> ThreadsOption() =>
        new("--threads") { Description = "How many cores to use. Default: all.", HelpName = "N" };

    public static int Threads(ParseResult parsed, Option<int?> option)
    {
        var threads = parsed.GetValue(option);
        if (threads is < 1 or > Workers.MaxCount)
        {
            throw new BadInputException(
                $"--threads: {threads} is out of range. Give a number from 1 to {Workers.MaxCount}."
            );
        }

        return threads ?? Environment.ProcessorCount;
    }

    public async Task<ITwinHost> StartAsync(ParseResult parsed, Output output, CancellationToken cancellation)
    {
        if (parsed.GetValue(_server) is not { } url)
        {
            return _simulates ? await EmbeddedHost.StartAsync(Threads(parsed, _threads)) : EmbeddedHost.ForReading();
        }

        var host = await RemoteHost.ConnectAsync(url, output, cancellation);
        if (_simulates && parsed.GetValue(_threads) is not null)
        {
            output.Warn("--threads has no effect with --server, which uses its own cores.");
        }

        return host;
    }
}
