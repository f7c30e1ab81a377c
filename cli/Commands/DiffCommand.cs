using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Ledger.Answers;
using Twin.Reports;

namespace Twin.Cli.Commands;

internal static class DiffCommand
{
    public static Command Create(Output output)
    {
        var before = new Argument<string>("RUN_A")
        {
            Description = "The run to start from: a folder, or an id with --server.",
        };
        var after = new Argument<string>("RUN_B")
        {
            Description = "The run of the same homes and period that changes something.",
        };
        var place = new Option<string?>("--out")
        {
            Description = "Write the report to this .html file, or the result and the report to this folder.",
            HelpName = "FILE.html|DIR",
        };
        var command = new Command("diff", "Show what changes from one run to another, home by home.")
        {
            before,
            after,
            place,
        };
        var hosts = new HostOptions(command, simulates: false);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var path = parsed.GetValue(place);
                OutFolder.RequireFree(OutFolder.IsPage(path) ? null : path);

                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var diff = RunDiff.Of(
                    await host.Stories.ReadAsync(host.Open(parsed.GetRequiredValue(before))),
                    await host.Stories.ReadAsync(host.Open(parsed.GetRequiredValue(after)))
                );
                if (path is not null)
                {
                    await SaveAsync(path, diff, await new Reporter(host.Stories).OfAnswerAsync(diff));
                }

                await AnswerPrinter.PrintAsync(output, parsed.WantsJson(), diff, host.Stories);
            }
        );
        return command;
    }

    private static async Task SaveAsync(string path, RunDiff diff, Report report)
    {
        if (OutFolder.IsPage(path))
        {
            await OutFolder.WriteReportAsync(path, report);
            return;
        }

        await OutFolder.SaveReportAsync(path, report);
        await OutFolder.SaveAsync(path, diff);
    }
}
