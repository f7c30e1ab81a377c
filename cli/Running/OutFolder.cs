using System.CommandLine;
using System.Text;
using Twin.Cli.Terminal;
using Twin.Kernel;
using Twin.Reports;
using Twin.Storage.Sqlite;

namespace Twin.Cli.Running;

/// <summary>The folder that <c>--out</c> names. Nothing in it is ever overwritten.</summary>
internal static class OutFolder
{
    public const string ResultFile = "result.json";
    public const string ReportFile = "report.html";

    public static Option<string?> Option() =>
        new("--out") { Description = "Store the results in this folder.", HelpName = "DIR" };

    /// <summary>Refuses, before any work is done, a folder in which something would be overwritten.</summary>
    public static void RequireFree(string? folder, params IEnumerable<string> subfolders)
    {
        if (folder is null)
        {
            return;
        }

        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new BadInputException($"--out: '{folder}' is not a folder. Name a new or empty one.");
        }

        foreach (var place in subfolders.Select(name => Path.Combine(folder, name)).Prepend(folder))
        {
            if (RunFiles.HoldsRun(place))
            {
                throw new BadInputException(
                    $"--out: {place} already holds a run, and runs are never overwritten. "
                        + "Choose another folder, or finish that one run with 'twin resume'."
                );
            }

            if (
                ((string[])[ResultFile, ReportFile]).FirstOrDefault(name => Path.Exists(Path.Combine(place, name))) is
                { } taken
            )
            {
                throw new BadInputException(
                    $"--out: {place} already holds a {taken}, and results are never overwritten. Choose another folder."
                );
            }
        }
    }

    public static Task SaveAsync<T>(string folder, T result) =>
        UserFiles.WriteAsync(Path.Combine(folder, ResultFile), "--out", file =>
            file.WriteAsync(Encoding.UTF8.GetBytes(Output.ToJson(result) + "\n")).AsTask()
        );

    public static Task SaveReportAsync(string folder, Report report) =>
        WriteReportAsync(Path.Combine(folder, ReportFile), report);

    public static Task WriteReportAsync(string path, Report report) =>
        UserFiles.WriteAsync(path, "--out", file => file.WriteAsync(ReportPage.Write(report)).AsTask());
}
