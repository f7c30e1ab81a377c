using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Kernel;
using Twin.Ledger.Answers;
using Twin.Reports;

namespace Twin.Cli.Commands;

internal static class HomesCommand
{
    public static Command Create(Output output)
    {
        var run = HostOptions.RunArgument();
        var file = new Option<string?>("--out")
        {
            Description = "Write the rows as CSV, or as JSON to a .json file, or a report to an .html file.",
            HelpName = "FILE",
        };
        var command = new Command("homes", "Write a row for each home, with its inputs, settings and figures.")
        {
            run,
            file,
        };
        var hosts = new HostOptions(command, simulates: false);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var story = await host.Stories.ReadAsync(host.Open(parsed.GetRequiredValue(run)));
                if (parsed.GetValue(file) is { } path)
                {
                    await WriteAsync(path, story);
                    Wrote(output, parsed.WantsJson(), path, story);
                }
                else
                {
                    Print(output, parsed.WantsJson(), story);
                }
            }
        );
        return command;
    }

    private static Task WriteAsync(string path, RunStory story) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".HTML" or ".HTM" => OutFolder.WriteReportAsync(path, HomesReport.Of(story).ToReport()),
            ".JSON" => OutFolder.WriteTextAsync(path, Output.ToJson(HomeSheet.Of(story)) + "\n"),
            ".PARQUET" or ".XLSX" or ".XLS" or ".PDF" => throw new BadInputException(
                $"--out: homes are written as .csv, .json or .html, and {path} is none of them."
            ),
            _ => OutFolder.WriteTextAsync(path, HomeSheet.Of(story).ToCsv()),
        };

    private static void Wrote(Output output, bool json, string path, RunStory story)
    {
        if (json)
        {
            output.Json(new { File = path, Rows = story.Homes.Count });
        }
        else
        {
            output.Line(HomesReport.Of(story).Answer);
            output.Note($"Wrote {Phrases.Count(story.Homes.Count, "home")} to {path}.");
        }
    }

    /// <summary>A person at a terminal gets the homes that stand out, and a pipe or a file gets every row.</summary>
    private static void Print(Output output, bool json, RunStory story)
    {
        if (json)
        {
            output.Json(HomeSheet.Of(story));
        }
        else if (output.ResultsAreRedirected)
        {
            output.Results.Write(HomeSheet.Of(story).ToCsv());
        }
        else
        {
            var findings = HomesReport.Of(story);
            output.Table(findings.Figures[0].Header, findings.Figures[0].Rows, alignRight: false);
            output.Line(findings.Answer);
            output.Note("--out FILE.csv writes every home.");
        }
    }
}
