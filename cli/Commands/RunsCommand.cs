using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Twin.Cli.Hosts;
using Twin.Cli.Terminal;
using Twin.Protocol;
using Twin.Reports;
using V1 = Twin.Api.V1;

namespace Twin.Cli.Commands;

internal static class RunsCommand
{
    public static Command Create(Output output)
    {
        var url = HostOptions.ServerOption(required: true);
        var command = new Command("runs", "List a server's runs, newest first.") { url };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var server = await RemoteHost.OpenConnectionAsync(
                    parsed.GetRequiredValue(url)!,
                    output,
                    cancellation
                );
                var runs = new List<V1.Run>();
                var page = new V1.RunList();
                do
                {
                    page = await server.CallAsync(
                        (twin, options) => twin.ListRunsAsync(new() { PageToken = page.NextPageToken }, options)
                    );
                    runs.AddRange(page.Runs);
                } while (page.NextPageToken.Length > 0);

                if (parsed.WantsJson())
                {
                    output.Json(new { Runs = runs.Select(Messages.To<JsonElement>) });
                }
                else if (runs.Count == 0)
                {
                    output.Line($"The server has no runs. Start one with 'twin run --server {server.Url}'.");
                }
                else
                {
                    output.Table(
                        ["Run", "Created (UTC)", "Name", "Strategy", "Homes", "Status"],
                        runs.Select(Row),
                        alignRight: false
                    );
                }
            }
        );
        return command;
    }

    private static string[] Row(V1.Run run) =>
        [
            run.RunId,
            run.Created.ToDateTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
            run.Name,
            run.Strategy,
            Phrases.Number(run.Homes, 0),
            run.HomeDaysBooked == run.HomeDays
                ? run.Status
                : FormattableString.Invariant($"{run.Status}, {100 * run.HomeDaysBooked / run.HomeDays} %"),
        ];
}
