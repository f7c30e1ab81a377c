using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Reports;

namespace Twin.Cli.Commands;

internal static class DeleteCommand
{
    public static Command Create(Output output)
    {
        var run = HostOptions.RunArgument();
        var server = HostOptions.ServerOption();
        var command = new Command(
            "delete",
            "Remove a run, comparison, sweep or study for good, with its events and results. Forks stay whole."
        )
        {
            run,
            server,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var host = parsed.GetValue(server) is { } url
                    ? await RemoteHost.ConnectAsync(url, output, cancellation)
                    : await EmbeddedHost.StartAsync(threads: 1);
                var name = parsed.GetRequiredValue(run);
                var folder = new QuestionFolder(name);
                if (folder.Kind is null)
                {
                    var runId = await DeleteAsync(host, name);
                    Print(output, parsed, new { RunId = runId, Deleted = true }, $"Run {runId} is deleted.");
                    return;
                }

                var runIds = new List<string>();
                foreach (var place in folder.RunFolders.Concat(folder.UnkeptRunFolders).ToList())
                {
                    runIds.Add(await DeleteAsync(host, place));
                }

                folder.DeleteOwnFiles();
                Print(
                    output,
                    parsed,
                    new { RunIds = runIds, Deleted = true },
                    $"{name} is deleted, with its {Phrases.Count(runIds.Count, "run")}."
                );
            }
        );
        return command;
    }

    private static async Task<string> DeleteAsync(ITwinHost host, string run)
    {
        var runId = host.Open(run);
        await host.Runs.DeleteAsync(runId);
        return runId;
    }

    private static void Print(Output output, ParseResult parsed, object json, string text)
    {
        if (parsed.WantsJson())
        {
            output.Json(json);
        }
        else
        {
            output.Line(text);
        }
    }
}
