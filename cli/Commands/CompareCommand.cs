using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Ledger.Results;
using Twin.Reports;
using static Twin.Cli.Terminal.RunTables;

namespace Twin.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create(Output output)
    {
        var folderOption = OutFolder.Option();
        var command = new Command("compare", "Simulate every strategy on the same homes and trips.");
        var inputs = new InputOptions(command);
        var hosts = new HostOptions(command, simulates: true);
        command.Options.Add(folderOption);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var request = inputs.Read(parsed);
                var folder = parsed.GetValue(folderOption);
                var strategies = Enum.GetValues<Strategy>().Select(Names.Of).ToList();
                var jobs = strategies.ConvertAll(name => new Job(
                    request with
                    {
                        ForEveryHome = [new("strategy", name, "compare")],
                    },
                    folder is null ? null : Path.Combine(folder, name)
                ));
                OutFolder.RequireFree(folder, strategies);

                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var runs = await new Batch(host, output, cancellation).RunAsync(jobs, async job =>
                    (job.Result, job.Story, Homes: job.Story?.Homes ?? await host.Runs.HomesAsync(job.Result.RunId))
                );
                var comparison = Comparison.Of([.. runs.Select(run => (run.Result, run.Homes))]);
                if (folder is not null)
                {
                    await OutFolder.SaveAsync(folder, comparison);
                    await OutFolder.SaveReportAsync(folder, ComparisonReport.Of([.. runs.Select(run => run.Story!)]));
                }

                Warn(output, comparison.Strategies.Values);
                if (parsed.WantsJson())
                {
                    output.Json(comparison);
                }
                else
                {
                    Heading(output, runs[0].Result);
                    output.Table(
                        FigureTables.Compared([.. comparison.Strategies.Values], comparison.Strategies.Keys, comparison)
                    );
                }
            }
        );
        return command;
    }
}
