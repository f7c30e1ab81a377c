using System.CommandLine;
using Twin.Kernel;

namespace Twin.Cli.Hosts;

/// <summary>The flags that say where a command's work is done.</summary>
internal sealed class HostOptions
{
    private const int MaxThreads = 1024;

    private readonly Option<int?> _threads = ThreadsOption();
    private readonly bool _simulates;

    /// <param name="simulates">False for a command that only reads stored runs.</param>
    public HostOptions(Command command, bool simulates)
    {
        _simulates = simulates;
        if (simulates)
        {
            command.Options.Add(_threads);
        }
    }

    public static Argument<string> RunArgument() => new("RUN") { Description = "The folder that --out wrote, or a run's id with --server." };

    public static Option<int?> ThreadsOption() => new("--threads") { Description = "How many cores to use. Default: all.", HelpName = "N" };

    public static int Threads(ParseResult parsed, Option<int?> option) => parsed.GetValue(option) switch
    {
        null => Environment.ProcessorCount,
        >= 1 and <= MaxThreads and var threads => threads,
        var threads => throw new BadInputException($"--threads: {threads} is out of range. Give a number from 1 to {MaxThreads}."),
    };

    public async Task<ITwinHost> StartAsync(ParseResult parsed) => _simulates ? await EmbeddedHost.StartAsync(Threads(parsed, _threads)) : EmbeddedHost.ForReading();
}
