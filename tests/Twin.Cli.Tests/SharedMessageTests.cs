using System.Collections.Concurrent;
using MassTransit;
using MessagePack;
using Microsoft.Extensions.DependencyInjection;
using Twin.Cli.Hosts;
using Twin.Cli.Running;
using Twin.Contracts;
using Twin.Hosting.Wire;
using Twin.Protocol;

namespace Twin.Cli.Tests;

/// <summary>In one process, sender and receiver share a message. Changing one would set the hosts apart.</summary>
public sealed class SharedMessageTests
{
    [Theory]
    [InlineData("--homes", "3", "--preset", "field", "--set", "tariff.use=elvia-2026")]
    [InlineData("--homes", "5", "--set", "feeder.importLimitKw=20", "--set", "stepMinutes=15")]
    [InlineData("STREET", "--preset", "field", "--reserves", "RESERVES")]
    public async Task No_service_changes_a_message_once_it_is_sent(params string[] flags)
    {
        using var folder = new ScratchFolder();
        var hours = Enumerable
            .Range(0, 24 * 14)
            .Select(hour => $"{Runs.Time("2021-12-31T23:00Z").AddHours(hour):s}Z,50,40,30\n");
        Dictionary<string, string> paths = new()
        {
            ["STREET"] = Checkout.Path("examples/street.yaml"),
            ["RESERVES"] = folder.Write(
                "reserves.csv",
                "time,fcr_n_eur_per_mw,fcr_d_up_eur_per_mw,fcr_d_down_eur_per_mw\n" + string.Concat(hours)
            ),
        };
        var command = new System.CommandLine.Command("run");
        var inputs = new InputOptions(command);
        var request = inputs.Read(
            command.Parse([
                .. flags.Select(flag => paths.GetValueOrDefault(flag, flag)),
                .. Runs.Set("period.start=2022-01-10", "period.end=2022-01-14"),
            ])
        );
        var sent = new SentDays();
        await using var host = await EmbeddedHost.StartAsync(threads: 2);
        host.Services.GetRequiredService<IBus>().ConnectPublishObserver(sent);

        var runId = host.NewRun(folder: null);
        await host.Runs.SubmitAsync(runId, request);
        await host.Runs.FollowAsync(runId, _ => { }, TestContext.Current.CancellationToken);

        Assert.Contains(sent.All, each => each.Message is DayBooked);
        Assert.All(sent.All, each =>
            Assert.True(Pack(each.Message).SequenceEqual(each.Packed), each.Message.GetType().Name)
        );
    }

    private static byte[] Pack(object message) =>
        MessagePackSerializer.Serialize(message.GetType(), message, PackedSerializer.Options);

    private sealed class SentDays : IPublishObserver
    {
        public ConcurrentQueue<(object Message, byte[] Packed)> All { get; } = new();

        public Task PrePublish<T>(PublishContext<T> context)
            where T : class
        {
            if (context.Message is ICohortMessage)
            {
                All.Enqueue((context.Message, Pack(context.Message)));
            }

            return Task.CompletedTask;
        }

        public Task PostPublish<T>(PublishContext<T> context)
            where T : class => Task.CompletedTask;

        public Task PublishFault<T>(PublishContext<T> context, Exception exception)
            where T : class => Task.CompletedTask;
    }
}
