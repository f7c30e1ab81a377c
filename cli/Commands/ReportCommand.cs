using System.CommandLine;
using System.Text.Json;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Results;
using Twin.Reports;

namespace Twin.Cli.Commands;

internal static class ReportCommand
{
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static Command Create(Output output)
    {
        var runArgument = HostOptions.RunArgument();
        var fileOption = new Option<string?>("--out")
        {
            Description = "Default: report.html in the run's folder, or report-ID.html for a run's id.",
            HelpName = "FILE.html",
        };
        var command = new Command("report", "Write one HTML file that tells of a run, a comparison or a sweep.")
        {
            runArgument,
            fileOption,
        };
        var hosts = new HostOptions(command, simulates: false);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var run = parsed.GetRequiredValue(runArgument);
                var folder =
                    File.Exists(run) ? Path.GetDirectoryName(run)
                    : Directory.Exists(run) ? run
                    : null;
                var path = parsed.GetValue(fileOption)
                    ?? (folder is null ? $"report-{run}.html" : Path.Combine(folder, OutFolder.ReportFile));
                if (File.Exists(path) && Path.GetExtension(path).ToUpperInvariant() is not (".HTML" or ".HTM"))
                {
                    throw new BadInputException(
                        $"--out: {path} exists and is not an HTML file, so it is not overwritten. "
                            + "Name a file that ends in .html."
                    );
                }

                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var report = await ReadAsync(host, run);
                await OutFolder.WriteReportAsync(path, report);
                if (parsed.WantsJson())
                {
                    output.Json(new { Report = path, report.Answer });
                }
                else
                {
                    output.Line(report.Answer);
                    output.Line($"Report  {path}");
                }
            }
        );
        return command;
    }

    private static async Task<Report> ReadAsync(ITwinHost host, string run)
    {
        async Task<RunStory> StoryAsync(string named)
        {
            var runId = host.Open(named);
            var story = await host.StoryAsync(runId);
            host.Release(runId);
            return story;
        }

        if (SweepIn(run) is { } sweep)
        {
            var definitions = new List<RunDefinition>();
            foreach (var point in sweep.Points)
            {
                var story = await StoryAsync(Path.Combine(run, point.Folder!));
                definitions.Add(
                    story.Result.Digest == point.Digest
                        ? story.Definition
                        : throw new BadInputException(
                            $"{Path.Combine(run, point.Folder!)} holds another run than this sweep made. "
                                + "Put that one back, or sweep again."
                        )
                );
            }

            return SweepReport.Of(sweep, definitions);
        }

        var strategies = Enum.GetValues<Strategy>().Select(strategy => Path.Combine(run, Names.Of(strategy))).ToList();
        return strategies.TrueForAll(Directory.Exists)
            ? ComparisonReport.Of(await Task.WhenAll(strategies.Select(StoryAsync)))
            : RunReport.Of(await StoryAsync(run));
    }

    /// <summary>A sweep keeps no baseline runs, so its gains are read from its result.</summary>
    private static Sweep? SweepIn(string folder)
    {
        var path = Path.Combine(folder, OutFolder.ResultFile);
        if (!File.Exists(path) || !Directory.Exists(Path.Combine(folder, SweepCommand.FolderOf(0))))
        {
            return null;
        }

        try
        {
            return
                JsonSerializer.Deserialize<Sweep>(UserFiles.Read(path, "RUN").Content, Strict)
                    is { Points.Length: > 0 } sweep
                && Array.TrueForAll(sweep.Points, point =>
                    point?.Folder is not null && point.Settings.Keys.SequenceEqual(sweep.Points[0].Settings.Keys)
                )
                ? sweep
                : throw new JsonException();
        }
        catch (JsonException)
        {
            throw new BadInputException(
                $"{path} is not as 'twin sweep' wrote it. "
                    + $"Restore it, or report on one point, such as {Path.Combine(folder, SweepCommand.FolderOf(0))}."
            );
        }
    }
}
