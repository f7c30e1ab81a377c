using System.CommandLine;
using System.Text;
using Twin.Cli.Terminal;
using Twin.Kernel;
using Twin.Ledger.Results;
using Twin.Reports;
using Twin.Storage.Folders;
using Twin.Storage.Sqlite;

namespace Twin.Cli.Running;

/// <summary>The folder that <c>--out</c> names. Nothing in it is ever overwritten.</summary>
internal static class OutFolder
{
    public const string ResultFile = FolderQuestionStore.ResultFile;
    public const string ReportFile = FolderQuestionStore.ReportFile;

    private static readonly string[] Results = [ResultFile, ReportFile];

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
            RequireEmpty(place);
        }
    }

    /// <summary>The folder of a run that a user named by it or by a file in it. Null for a run's id.</summary>
    public static string? Behind(string run)
    {
        if (File.Exists(run))
        {
            return Path.GetDirectoryName(Path.GetFullPath(run));
        }

        return HoldsRunOrResult(run) ? run : null;
    }

    public static bool IsPage(string? path) => Path.GetExtension(path)?.ToUpperInvariant() is ".HTML" or ".HTM";

    /// <summary>With a server, a run's folder holds only its result.</summary>
    public static bool HoldsRunOrResult(string folder) =>
        RunFiles.HoldsRun(folder) || File.Exists(Path.Combine(folder, ResultFile));

    /// <summary>Writes what is missing of a run's report and result.</summary>
    public static async Task SaveRunAsync(string folder, RunResult result, IStories stories)
    {
        if (!File.Exists(Path.Combine(folder, ResultFile)))
        {
            await SaveAsync(folder, result);
        }

        if (!File.Exists(Path.Combine(folder, ReportFile)))
        {
            await SaveReportAsync(folder, await new Reporter(stories).OfRunsAsync([result.RunId]));
        }
    }

    public static Task SaveAsync(string folder, object result) =>
        WriteTextAsync(Path.Combine(folder, ResultFile), Output.ToJson(result) + "\n");

    public static Task SaveReportAsync(string folder, Report report) =>
        WriteReportAsync(Path.Combine(folder, ReportFile), report);

    public static Task WriteReportAsync(string path, Report report) => WriteAsync(path, ReportPage.Write(report));

    public static Task WriteTextAsync(string path, string text) => WriteAsync(path, Encoding.UTF8.GetBytes(text));

    private static Task WriteAsync(string path, byte[] content) =>
        UserFiles.WriteAsync(path, "--out", file => file.WriteAsync(content).AsTask());

    private static void RequireEmpty(string place)
    {
        if (RunFiles.HoldsRun(place))
        {
            throw new BadInputException(
                $"--out: {place} already holds a run, and runs are never overwritten. "
                    + "Choose another folder, or finish that one run with 'twin resume'."
            );
        }

        if (Results.FirstOrDefault(name => Path.Exists(Path.Combine(place, name))) is { } taken)
        {
            throw new BadInputException(
                $"--out: {place} already holds a {taken}, and results are never overwritten. Choose another folder."
            );
        }

        if (new QuestionFolder(place).HoldsQuestion)
        {
            throw new BadInputException(
                $"--out: {place} holds unfinished work, which is never overwritten. "
                    + $"Choose another folder, or finish it with 'twin resume {place}'."
            );
        }
    }
}
