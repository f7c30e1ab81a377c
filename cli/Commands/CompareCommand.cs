using System.CommandLine;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Contracts;
using Twin.Coordinator.Reports;
using Twin.Coordinator.Results;
using Twin.Kernel;
using static Twin.Cli.Terminal.RunTables;

namespace Twin.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create(Output output)
    {
        var folderOption = OutFolder.Option();
        var command = new Command("compare", "Simulate every strategy on the same homes and trips.");
        var (inputs, hosts) = (new InputOptions(command), new HostOptions(command, simulates: true));
        command.Options.Add(folderOption);
        command.SetAction(async (parsed, cancellation) =>
        {
            var (request, folder) = (inputs.Read(parsed), parsed.GetValue(folderOption));
            var strategies = Enum.GetValues<Strategy>().Select(Names.Of).ToList();
            var jobs = strategies.ConvertAll(name => new Job(request with { ForEveryHome = [new("strategy", name, "compare")] }, folder is null ? null : Path.Combine(folder, name)));
            OutFolder.RequireFree(folder, strategies);

            await using var host = await hosts.StartAsync(parsed, output, cancellation);
            var runs = await new Batch(host, output, cancellation).RunAsync(jobs, async job => (job.Result, job.Story, Homes: job.Story?.Homes ?? await host.Runs.HomesAsync(job.Result.RunId)));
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
                Print(output, comparison);
            }
        });
        return command;
    }

    private static void Print(Output output, Comparison comparison)
    {
        var results = comparison.Strategies.Values.ToList();
        var rows = Rows(results.ConvertAll(result => result.Mean)).ToList();
        void Add(string label, IEnumerable<double> values, int decimals) => rows.Add([label, .. values.Select(value => Number(value, decimals))]);

        if (results[0].Years.Length > 1)
        {
            Add($"Health after {results[0].Years.Length} years (%)", results.Select(result => result.Years[^1].MeanHealthPct), 2);
        }

        if (results.Any(HasFeederStory))
        {
            var feeders = results.ConvertAll(FeederPeaks.Of);
            Add("Feeder peak in (kW)", feeders.Select(feeder => feeder.PeakImportKw), 1);
            Add("Feeder peak out (kW)", feeders.Select(feeder => feeder.PeakExportKw), 1);
            Add("Feeder overload (h)", feeders.Select(feeder => feeder.OverloadHours), 2);
            Add("Worse off than uncontrolled (%)", comparison.WorseOffShare.Values.Select(share => 100 * share), 1);
        }

        Add("Gain over unidirectional (€)", comparison.GainEur.Values, 2);
        Heading(output, results[0]);
        output.Table([results[0].Homes == 1 ? "" : "Per home", .. comparison.Strategies.Keys], rows);
    }
}
