using System.Diagnostics;
using System.Text.Json;
using Twin.Cli;
using Twin.Cli.Hosts;
using Twin.Cli.Terminal;

namespace Twin.Benchmarks;

/// <summary>
/// The last hour of a year, asked of a running server over its JSON route, each time for another home.
/// </summary>
internal sealed class ReplayBenchmark : IBenchmark
{
    private const int Homes = 50;

    public string Name => "replay";

    public async Task RunAsync(Bench bench)
    {
        using StringWriter results = new(),
            notes = new();
        string[] run =
        [
            "run",
            "--homes",
            $"{Homes}",
            "--set",
            "forecast.method=persistence",
            "--out",
            bench.Scratch("replay/year"),
            "--json",
        ];
        var result =
            await TwinCli.RunAsync(run, new Output(results, notes)) == 0
                ? JsonElement.Parse(results.ToString())
                : throw new InvalidOperationException(notes.ToString());
        var lastHour = result.GetProperty("end").GetDateTime().AddHours(-1);

        await using var server = await EmbeddedServer.StartAsync(
            bench.Scratch("replay"),
            "http://127.0.0.1:0",
            Environment.ProcessorCount,
            Console.Error.WriteLine
        );
        using var http = new HttpClient { BaseAddress = new(server.Url) };
        http.DefaultRequestHeaders.Add("X-Api-Key", Environment.GetEnvironmentVariable("TWIN_API_KEY"));
        var times = new List<double>();
        for (var home = 0; home < Homes; home++)
        {
            var start = Stopwatch.GetTimestamp();
            var row = JsonElement.Parse(
                await http.GetStringAsync(
                    FormattableString.Invariant(
                        $"/v1/runs/{result.GetProperty("runId")}/homes/{home}/replay?at={lastHour:s}Z"
                    )
                )
            );
            times.Add(
                row.GetProperty("time").GetDateTime() == lastHour
                    ? Stopwatch.GetElapsedTime(start).TotalMilliseconds
                    : throw new InvalidOperationException("Another hour was replayed.")
            );
        }

        bench.Report("Replaying a year's last hour, a new server's first request", times[0], "ms");
        var later = times.Skip(1).Order().ToList();
        bench.Report(
            "Replaying a year's last hour in a running server, median",
            later[later.Count / 2],
            "ms",
            atMost: 50
        );
        bench.Report(
            "Replaying a year's last hour in a running server, 95th percentile",
            later[later.Count * 95 / 100],
            "ms",
            atMost: 50
        );
    }
}
