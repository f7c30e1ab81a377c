using System.CommandLine;
using Twin.Cli.Exports;
using Twin.Cli.Hosts;
using Twin.Cli.Terminal;
using Twin.Kernel;
using Twin.Ledger.History;
using Twin.Reports;
using Twin.Storage;

namespace Twin.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Output output)
    {
        var run = HostOptions.RunArgument();
        var home = new Option<int?>("--home") { Description = "Only this home, counted from 0.", HelpName = "N" };
        var feeders = new Option<bool>("--feeders")
        {
            Description = "A row for each feeder and step instead: net flow, limits and flexibility.",
        };
        var format = new Option<string?>("--format")
        {
            Description = "Default: as the file's name ends, else csv.",
        }.AcceptOnlyFromAmong("csv", "parquet");
        var file = new Option<string?>("--out")
        {
            Description = "Write to this file instead of standard output.",
            HelpName = "FILE",
        };
        var command = new Command("export", "Write a row for each home and step, at full precision.")
        {
            run,
            home,
            feeders,
            format,
            file,
        };
        var hosts = new HostOptions(command, simulates: false);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var path = parsed.GetValue(file);
                var parquet = parsed.GetValue(format) is { } chosen
                    ? chosen == "parquet"
                    : path?.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase) == true;
                if (parquet && path is null)
                {
                    throw new BadInputException(
                        "--format parquet is binary, and needs a file. Add --out FILE.parquet."
                    );
                }

                if (parsed.GetValue(feeders) && parsed.GetValue(home) is not null)
                {
                    throw new BadInputException(
                        "--feeders exports whole feeders, so it does not go with --home. Leave one of them out."
                    );
                }

                await using var host = await hosts.StartAsync(parsed, output, cancellation);
                var runId = host.Open(parsed.GetRequiredValue(run));
                if (
                    (await host.Runs.WatchAsync(runId, cancellation).FirstAsync(cancellation)).Status
                    != RunStatus.Finished
                )
                {
                    output.Warn("This run has not finished, so only the days booked so far are exported.");
                }

                await (
                    parsed.GetValue(feeders)
                        ? WriteAsync(
                            output,
                            host.Runs.ExportFeedersAsync(runId, cancellation),
                            path,
                            parquet,
                            parsed.WantsJson()
                        )
                        : WriteAsync(
                            output,
                            host.Runs.ExportAsync(runId, parsed.GetValue(home), cancellation),
                            path,
                            parquet,
                            parsed.WantsJson()
                        )
                );
            }
        );
        return command;
    }

    private static async Task WriteAsync<TRow>(
        Output output,
        IAsyncEnumerable<TRow[]> batches,
        string? path,
        bool parquet,
        bool json
    )
    {
        if (path is null)
        {
            await (json ? WriteJsonAsync(output, batches) : CsvRows.WriteAsync(batches, output.Results));
            return;
        }

        var rows = 0L;
        var counted = batches.Select(batch =>
        {
            rows += batch.Length;
            return batch;
        });
        await UserFiles.WriteAsync(path, "--out", file =>
            parquet ? ParquetRows.WriteAsync(counted, file) : CsvRows.WriteAsync(counted, file)
        );
        if (json)
        {
            output.Json(new { File = path, Rows = rows });
        }
        else
        {
            output.Note($"Wrote {Phrases.Number(rows, 0)} rows to {path}.");
        }
    }

    private static async Task WriteJsonAsync<TRow>(Output output, IAsyncEnumerable<TRow[]> batches)
    {
        var before = "[\n";
        await foreach (var batch in batches)
        {
            await output.Results.WriteAsync(
                before + string.Join(",\n", batch.Select(row => Output.ToJson(row, oneLine: true)))
            );
            before = ",\n";
        }

        await output.Results.WriteLineAsync(before == ",\n" ? "\n]" : "[]");
    }
}
