using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Kernel;
using Twin.Reports;

namespace Twin.Cli.Commands;

internal static class ReportCommand
{
    public static Command Create(Output output)
    {
        var runArgument = HostOptions.RunArgument();
        var fileOption = new Option<string?>("--out")
        {
            Description = "Default: report.html in the run's folder, or report-ID.html for a run's id.",
            HelpName = "FILE.html",
        };
        var command = new Command(
            "report",
            "Write one HTML file that tells of a run, a comparison, a sweep or a study."
        )
        {
            runArgument,
            fileOption,
        };
        var hosts = new HostOptions(command, simulates: false);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var run = parsed.GetRequiredValue(runArgument);
                var path = parsed.GetValue(fileOption) ?? DefaultPath(run);
                if (File.Exists(path) && !OutFolder.IsPage(path))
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

    private static string DefaultPath(string run)
    {
        if (File.Exists(run))
        {
            return Path.Combine(Path.GetDirectoryName(run)!, OutFolder.ReportFile);
        }

        return Directory.Exists(run) ? Path.Combine(run, OutFolder.ReportFile) : $"report-{run}.html";
    }

    private static Task<Report> ReadAsync(ITwinHost host, string run)
    {
        var folder = new QuestionFolder(run);
        if (folder.Kind is null)
        {
            return new Reporter(host.Stories).OfRunsAsync([host.Open(run)]);
        }

        var answer = folder.ReadAnswer();
        return new Reporter(FolderStories.Of(host, folder.RunFolders)).OfAnswerAsync(answer);
    }
}
