using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Twin.SystemTests;

/// <summary>A real Prometheus that scrapes some processes every second.</summary>
internal sealed partial class Prometheus : IAsyncDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly TaskCompletionSource<string> _address = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Process _process;

    public Prometheus(IEnumerable<(string Job, string Url)> targets)
    {
        var jobs = targets.Select(target =>
            $"  - {{ job_name: {target.Job}, static_configs: [{{ targets: ['{new Uri(target.Url).Authority}'] }}] }}\n"
        );
        var settings = _folder.Write(
            "prometheus.yml",
            $"global: {{ scrape_interval: 1s }}\nscrape_configs:\n{string.Concat(jobs)}"
        );
        _process = Shell.Start([
            "prometheus",
            $"--config.file={settings}",
            $"--storage.tsdb.path={_folder["data"]}",
            "--web.listen-address=127.0.0.1:0",
        ]);
        _process.ErrorDataReceived += (_, line) =>
        {
            if (Listening().Match(line.Data ?? "") is { Success: true } match)
            {
                _address.TrySetResult(match.Groups[1].Value);
            }
        };
        _process.BeginErrorReadLine();
    }

    /// <summary>A value for each series; none while Prometheus is starting.</summary>
    public async Task<double[]> QueryAsync(string query)
    {
        using var answer = await RunningSystem.GetAsync(
            $"http://{await _address.Task.InTime()}/api/v1/query?query={Uri.EscapeDataString(query)}"
        );
        if (answer.StatusCode == System.Net.HttpStatusCode.ServiceUnavailable)
        {
            return [];
        }

        var body = await answer.Content.ReadAsStringAsync();
        Assert.True(answer.IsSuccessStatusCode, $"{query}: {body}");
        return
        [
            .. JsonElement
                .Parse(body)
                .GetProperty("data")
                .GetProperty("result")
                .EnumerateArray()
                .Select(series =>
                    double.TryParse(
                        series.GetProperty("value")[1].GetString(),
                        CultureInfo.InvariantCulture,
                        out var value
                    )
                        ? value
                        : double.NaN
                ),
        ];
    }

    public async ValueTask DisposeAsync()
    {
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
        _folder.Dispose();
    }

    [GeneratedRegex("""msg="Listening on" address=(127\.0\.0\.1:[1-9]\d*)""")]
    private static partial Regex Listening();
}
