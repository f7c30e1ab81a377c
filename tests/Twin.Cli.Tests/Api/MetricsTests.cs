using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Text.RegularExpressions;
using Twin.Cli.Hosts;
using Twin.Hosting;

namespace Twin.Cli.Tests.Api;

public class MetricsTests
{
    [Fact]
    public async Task Every_instrument_has_a_unit_and_every_counter_is_zero_before_the_first_run()
    {
        using var folder = new ScratchFolder();
        await using var server = await EmbeddedServer.StartAsync(folder.Root, "http://127.0.0.1:0", threads: 1, _ =>
        { });
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });

        var before = await CountersAsync(http, server.Url);
        await Runs.RunAsync([.. SharedServer.Week, "--server", server.Url]);
        var after = await CountersAsync(http, server.Url);

        Assert.Equal(after.Keys.Order(), before.Keys.Order());
        Assert.All(before.Values, value => Assert.Equal("0", value));
        Assert.Contains(after, series =>
            series.Key.StartsWith("twin_fleet_grid_kwh_total{", StringComparison.Ordinal) && series.Value != "0"
        );

        var instruments = new ConcurrentBag<Instrument>();
        using var listener = new MeterListener { InstrumentPublished = (instrument, _) => instruments.Add(instrument) };
        listener.Start();
        var ours = instruments.Where(instrument => instrument.Meter.Name == RingTelemetry.Name).ToList();
        Assert.NotEmpty(ours);
        Assert.All(ours, instrument => Assert.False(string.IsNullOrEmpty(instrument.Unit), instrument.Name));
    }

    // A histogram has no series until it has a value.
    private static async Task<Dictionary<string, string>> CountersAsync(HttpClient http, string url)
    {
        // An answer is kept for 0.3 s.
        await Task.Delay(400, TestContext.Current.CancellationToken);
        var text = await http.GetStringAsync($"{url}/metrics", TestContext.Current.CancellationToken);
        return Regex
            .Matches(text, @"^(twin_\w+(?<!_bucket|_sum|_count)\{\S*\}) (\S+)", RegexOptions.Multiline)
            .ToDictionary(sample => sample.Groups[1].Value, sample => sample.Groups[2].Value);
    }
}
