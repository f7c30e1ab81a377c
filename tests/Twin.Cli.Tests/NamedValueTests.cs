using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Parquet;
using Twin.Cli.Hosts;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Protocol;
using Twin.Scenarios;
using static Twin.Cli.Tests.Runs;

namespace Twin.Cli.Tests;

/// <summary>Gives events a value that no other code knows of: a heat pump's energy, from the third day on.</summary>
public sealed class NamedValueTests : IDisposable
{
    private const int FirstDayWithValue = 2;

    private static readonly StepValue HeatPumpKwh = new("heatPumpKwh", WhereAbsent: null);
    private static readonly string[] Settings =
    [
        "homes=2",
        "period.start=2022-05-02",
        "period.end=2022-05-06",
        "forecast.method=persistence",
    ];

    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task A_new_value_is_stored_and_sealed_and_changes_no_earlier_seal()
    {
        await RunAsync([.. Set(Settings), "--out", _folder["plain"]]);
        await RunWithHeatPumpAsync(_folder["pump"]);

        var plain = StoredEvents.Of(_folder["plain"], home: 1);
        var pump = StoredEvents.Of(_folder["pump"], home: 1);

        Assert.Equal(plain[..FirstDayWithValue], pump[..FirstDayWithValue]);
        var before = HomeDayCodec.Decode(plain[FirstDayWithValue]);
        var after = HomeDayCodec.Decode(pump[FirstDayWithValue]);
        Assert.Equal(before.Steps, after.Steps);
        Assert.NotEqual(before.Chain, after.Chain);
        Assert.Equal(0.5, HeatPumpKwh.At(after.Values, step: 5));
    }

    [Fact]
    public async Task A_new_value_reaches_replay_exports_the_api_and_a_fork()
    {
        var run = _folder["pump"];
        var row = await RunWithHeatPumpAsync(run);

        var rows = await ExportAsync(run, "--home", "1");
        var replayed = await Cli.JsonAsync("replay", run, "--home", "1", "--at", "2022-05-04T05:00");
        await Cli.TextAsync("export", run, "--out", _folder["rows.parquet"]);
        await Cli.TextAsync("fork", run, "--at", "2022-05-04T06:00", "--out", _folder["fork"]);
        var forked = await ExportAsync(_folder["fork"], "--home", "1");

        Assert.Equal(["shortfallKwh", HeatPumpKwh.Name], rows[0].Header[^2..]);
        Assert.Equal("", rows[5].Text(HeatPumpKwh.Name));
        Assert.Equal(0.5, rows[48 + 5][HeatPumpKwh.Name]);
        Assert.Equal(0.5, replayed.GetProperty(HeatPumpKwh.Name).GetDouble());
        Assert.Equal(0.5, RowMessages.From(row).OtherValues[HeatPumpKwh.Name]);
        Assert.Equal(row, RowMessages.To(RowMessages.From(row)));
        await using var parquet = await ParquetReader.CreateAsync(
            _folder["rows.parquet"],
            cancellationToken: TestContext.Current.CancellationToken
        );
        Assert.Equal(rows[0].Header, parquet.Schema.DataFields.Select(field => field.Name));

        // The fork has no heat pump, so the value ends with its pinned steps.
        Assert.Equal(0.5, forked[48 + 5][HeatPumpKwh.Name]);
        Assert.Equal("", forked[48 + 6].Text(HeatPumpKwh.Name));
    }

    [Fact]
    public void A_stored_record_that_lacks_a_later_member_gives_it_its_initial_value()
    {
        var later = StoredRecords.Read<Later>(StoredRecords.Write(new Earlier([1.5])));

        Assert.Equal([1.5], later.PeaksKw);
        Assert.Equal([7], later.Added);
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>Returns the step at 05:00 on the first day with the value.</summary>
    private static async Task<Ledger.History.StepRow> RunWithHeatPumpAsync(string folder)
    {
        await using var host = await EmbeddedHost.StartAsync(threads: 1);
        host.Services.GetRequiredService<IBus>().ConnectPublishObserver(new HeatPumps());
        var runId = host.NewRun(folder);
        var settings = Settings.Select(setting => Assignment.Parse(setting, "test"));
        await host.Runs.SubmitAsync(runId, new([.. settings], [], new()));
        var cancellation = TestContext.Current.CancellationToken;
        await host.Runs.WatchAsync(runId, cancellation).LastAsync(cancellation);
        return await host.Runs.ReplayAsync(runId, home: 1, "2022-05-04T05:00");
    }

    internal sealed record Earlier(double[] PeaksKw);

    internal sealed record Later(double[] PeaksKw)
    {
        public double[] Added { get; init; } = [7];
    }

    private sealed class HeatPumps : IPublishObserver
    {
        public Task PrePublish<T>(PublishContext<T> context)
            where T : class
        {
            if (context.Message is DayDispatched { Day.Frame.Day: >= FirstDayWithValue } day)
            {
                double[] kwh = [.. Enumerable.Range(0, day.Day.Frame.Steps).Select(step => step / 10.0)];
                for (var home = 0; home < day.Homes.Length; home++)
                {
                    day.Homes[home] = day.Homes[home] with { Values = [HeatPumpKwh.Of(kwh)] };
                }
            }

            return Task.CompletedTask;
        }

        public Task PostPublish<T>(PublishContext<T> context)
            where T : class => Task.CompletedTask;

        public Task PublishFault<T>(PublishContext<T> context, Exception exception)
            where T : class => Task.CompletedTask;
    }
}
