using System.CommandLine;
using System.Text.Json.Nodes;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Ledger.Results;
using Twin.Protocol;
using Twin.Reports;
using Twin.Scenarios;
using static Twin.Cli.Terminal.RunTables;

namespace Twin.Cli.Commands;

internal static class SweepCommand
{
    public static Command Create(Output output)
    {
        var folderOption = OutFolder.Option();
        var vary = new Option<string[]>("--vary")
        {
            Description = "KEY=A,B,C or KEY=FROM:TO:STEP. Repeat it for every combination.",
            HelpName = "KEY=VALUES",
            Required = true,
        };
        var command = new Command(
            "sweep",
            "Simulate over a range of settings, with the gain over unidirectional charging at each."
        )
        {
            vary,
        };
        var inputs = new InputOptions(command);
        var hosts = new HostOptions(command, simulates: true);
        command.Options.Add(folderOption);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var request = inputs.Read(parsed);
                var folder = parsed.GetValue(folderOption);
                var points = SweepAxis
                    .Points(parsed.GetRequiredValue(vary))
                    .Select((varied, index) => Point.Of(request, varied, folder is null ? null : FolderOf(index)))
                    .ToList();
                OutFolder.RequireFree(folder, points.Select(point => point.Folder).OfType<string>());

                // Points that differ only in strategy share their baseline.
                var baselines = points.DistinctBy(point => point.BaselineKey).ToList();
                List<Job> jobs =
                [
                    .. points.Select(point => new Job(
                        point.Request,
                        folder is null ? null : Path.Combine(folder, point.Folder!)
                    )),
                    .. baselines.Select(point => new Job(
                        point.Request with
                        {
                            ForEveryHome = [.. point.Request.ForEveryHome, new("strategy", "unidirectional", "sweep")],
                        },
                        null
                    )),
                ];
                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var runs = await new Batch(host, output, cancellation).RunAsync(jobs, job =>
                    Task.FromResult((job.Result, job.Story?.Definition))
                );
                var results = Array.ConvertAll(runs, run => run.Result);
                var sweep = new Sweep(
                    [
                        .. points.Select(
                            (point, index) =>
                                point.With(
                                    results[index],
                                    results[
                                        points.Count
                                            + baselines.FindIndex(other => other.BaselineKey == point.BaselineKey)
                                    ]
                                )
                        ),
                    ],
                    [.. results.SelectMany(result => result.Warnings).Distinct()]
                );
                if (folder is not null)
                {
                    await OutFolder.SaveAsync(folder, sweep);
                    await OutFolder.SaveReportAsync(
                        folder,
                        SweepReport.Of(sweep, [.. runs.Take(points.Count).Select(run => run.Definition!)])
                    );
                }

                Warn(output, results);
                if (parsed.WantsJson())
                {
                    output.Json(sweep);
                }
                else
                {
                    Heading(output, results[0]);
                    var table = FigureTables.Swept(sweep, withFeeders: results.Any(FeederFigureTables.AreTelling));
                    output.Table(table);
                    output.Line(table.Caption);
                }
            }
        );
        return command;
    }

    public static string FolderOf(int point) => $"point-{point:000}";

    private sealed record Point(
        RunRequest Request,
        OrderedDictionary<string, JsonNode?> Settings,
        string BaselineKey,
        string? Folder
    )
    {
        // Resolving each point's scenario here refuses a bad value before any run is made.
        public static Point Of(RunRequest request, Assignment[] varied, string? folder)
        {
            request = request with { ForEveryHome = varied };
            var scenario = request.ToScenario();
            return new(
                request,
                new(
                    varied.Select(setting =>
                        KeyValuePair.Create(setting.Key, Scenarios.Settings.JsonValue(scenario, setting.Key))
                    )
                ),
                string.Join('\n', varied.Where(setting => setting.Key != "strategy").Select(setting => setting.Value)),
                folder
            );
        }

        public SweepPoint With(RunResult result, RunResult baseline) =>
            new(
                Settings,
                result.Mean,
                baseline.Mean.FinalCostEur - result.Mean.FinalCostEur,
                baseline.Mean,
                FeederPeaks.Of(result),
                result.RunId,
                result.Digest,
                Folder
            );
    }
}
