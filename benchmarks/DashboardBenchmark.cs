using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Microsoft.Playwright;

namespace Twin.Benchmarks;

/// <summary>
/// A fleet's year in Chromium, timed by the page's own clock up to the frame that shows the result. TWIN_BENCH_HOMES
/// sets a smaller fleet.
/// </summary>
internal sealed class DashboardBenchmark : IBenchmark
{
    private const int Rounds = 3,
        Moves = 100;

    // A callback that is queued in a frame runs once that frame has been painted.
    private const string Helpers = """
        window.drawn = selector => new Promise(resolve => {
          const look = () => document.querySelector(selector) ? setTimeout(() => resolve(performance.now())) : requestAnimationFrame(look);
          requestAnimationFrame(look);
        });
        window.opened = drawn(".plot canvas");
        """;

    private const string Move = """
        async step => {
          const [slider, start] = [document.querySelector("input[type=range]"), performance.now()];
          slider.value = step;
          slider.dispatchEvent(new Event("input"));
          return await drawn(`time[data-step="${step}"]`) - start;
        }
        """;

    public string Name => "dashboard";

    public async Task RunAsync(Bench bench)
    {
        var homes = int.Parse(
            Environment.GetEnvironmentVariable("TWIN_BENCH_HOMES") ?? "1000",
            CultureInfo.InvariantCulture
        );
        var folder = bench.Scratch("dashboard/year");
        await PublishedTwin.TimeAsync(
            "run",
            "--homes",
            $"{homes}",
            "--preset",
            "paper",
            "--set",
            "forecast.method=persistence",
            "--out",
            folder
        );
        var result = JsonElement.Parse(await File.ReadAllTextAsync(Path.Combine(folder, "result.json")));

        await using var chromium = await Chromium.StartAsync();
        var opens = new List<double>();
        var homeOpens = new List<double>();
        var jumps = new List<double>();
        var nudges = new List<double>();
        var starts = new List<double>();
        for (var round = 0; round < Rounds; round++)
        {
            // A server that has only just printed its URL, and an empty browser cache, each time.
            var serve = new ProcessStartInfo(
                PublishedTwin.Executable,
                ["serve", folder, "--urls", "http://127.0.0.1:0"]
            )
            {
                RedirectStandardOutput = true,
            };
            serve.Environment.Remove("TWIN_API_KEY");
            var sinceStart = Stopwatch.StartNew();
            using var server = Process.Start(serve)!;
            try
            {
                var run = $"{await server.StandardOutput.ReadLineAsync()}/#/runs/{result.GetProperty("runId")}";
                starts.Add(sinceStart.Elapsed.TotalMilliseconds);
                await using var context = await chromium.Browser.NewContextAsync();
                await context.AddInitScriptAsync(Helpers);
                opens.Add((await OpenAsync(context, run)).Milliseconds);

                var (page, milliseconds) = await OpenAsync(context, $"{run}/homes/{homes - 1}");
                homeOpens.Add(milliseconds);
                var steps = result.GetProperty("steps").GetInt32();
                for (var move = 1; move <= Moves; move++)
                {
                    // The golden ratio spreads the jumps over the year, each far from the one before.
                    var step = (int)(move * 0.618034 % 1 * (steps - 1));
                    jumps.Add(await TimeAsync(page, Move, step));
                    nudges.Add(await TimeAsync(page, Move, step + 1));
                }
            }
            finally
            {
                server.Kill();
                await server.WaitForExitAsync();
            }
        }

        bench.Report("twin serve, until it prints its URL", Percentile(starts, 50), "ms");
        bench.Report(
            FormattableString.Invariant($"Opening a year of {homes:N0} homes on a new server, median of {Rounds}"),
            Percentile(opens, 50),
            "ms",
            atMost: 1000
        );
        bench.Report("  then opening one of its homes", Percentile(homeOpens, 50), "ms", atMost: 1000);
        bench.Report("Scrubbing to a far hour, median", Percentile(jumps, 50), "ms", atMost: 100);
        bench.Report("  95th percentile", Percentile(jumps, 95), "ms", atMost: 100);
        bench.Report("Scrubbing to the next hour, 95th percentile", Percentile(nudges, 95), "ms", atMost: 100);
    }

    private static double Percentile(List<double> times, double percent) =>
        Ledger.Results.Percentile.Of([.. times.Order()], percent);

    private static Task<double> TimeAsync(IPage page, string script, int? step = null) =>
        page.EvaluateAsync<double>(script, step).WaitAsync(TimeSpan.FromMinutes(1));

    private static async Task<(IPage Page, double Milliseconds)> OpenAsync(IBrowserContext context, string url)
    {
        var page = await context.NewPageAsync();
        await page.GotoAsync(url);
        return (page, await TimeAsync(page, "() => window.opened"));
    }
}
