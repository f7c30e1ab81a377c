using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using Twin.Contracts;
using Twin.Hosting;

namespace Twin.SystemTests;

public class FaultTests(RunningSystem system) : SystemTest(system)
{
    private static readonly Dictionary<string, string> ConsumerOf = new()
    {
        [nameof(CohortOpened)] = "battery-twin",
        [nameof(CohortReady)] = "coordinator",
        [nameof(DayOpened)] = "ev-mobility",
        [nameof(TripsDrawn)] = "household-sim",
        [nameof(HomesMetered)] = "forecast",
        [nameof(DayForecast)] = "optimizer",
        [nameof(DayToSolve)] = "network",
        [nameof(DayDispatched)] = "battery-twin",
        [nameof(DayBooked)] = "coordinator",
    };

    public static TheoryData<string> Processes => [.. RunningSystem.Services, "rabbitmq", "postgres"];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Processes))]
    public async Task A_run_outlives_the_killing_of(string victim)
    {
        // On a busy machine a run may end before the kill lands, and that proves nothing.
        for (var attempt = 0; attempt < 5; attempt++)
        {
            var (runId, ended) = await StartFleetAsync();
            await Eventually.TrueAsync("some days are stored", async () => await EventsAsync(runId) > 2 * Homes);
            await Shared.KillAsync(victim);
            var dead = DateTime.UtcNow;
            await Shared.UpAsync();

            var result = await ended;
            Assert.True(result.Status == 0, result.Notes);
            await AssertWholeAsync(JsonElement.Parse(result.Results));

            // More than the days that were already past the victim.
            if (await EventsAsync(runId, "timestamp > $2", dead) > 2 * Homes)
            {
                return;
            }
        }

        Assert.Fail($"{victim} was never killed in mid-run.");
    }

    [Fact]
    public async Task Messages_that_come_twice_change_nothing_and_count_once()
    {
        var counted = await CoordinatorsAsync("twin_home_days_total");
        var dropped = await DroppedAsync();
        await using var broker = await ConnectAsync();
        await using var channel = await broker.CreateChannelAsync(cancellationToken: Cancellation);
        var echoed = await EchoEveryMessageAsync(channel);

        var run = await RunFleetAsync();

        await Eventually.TrueAsync("a copy of every day has come round", async () =>
            await DroppedAsync() - dropped >= 3 * Days
        );
        await AssertWholeAsync(run);
        Assert.Equal(ConsumerOf.Keys.Order(), echoed.Keys.Select(message => message.Kind).Distinct().Order());
        await Eventually.TrueAsync("the last day is counted", async () =>
            await CoordinatorsAsync("twin_home_days_total") - counted >= HomeDays
        );
        Assert.Equal(HomeDays, await CoordinatorsAsync("twin_home_days_total") - counted);
    }

    [Fact]
    public async Task A_message_that_cannot_be_read_fails_its_run_which_can_be_resumed()
    {
        await using var broker = await ConnectAsync();
        await using var channel = await broker.CreateChannelAsync(cancellationToken: Cancellation);
        string runId;

        // A paused service keeps the run from ending first.
        await Shared.SignalAsync("household-sim", "STOP");
        try
        {
            (runId, var ended) = await StartFleetAsync();
            var run = await Shared.RunStateAsync(runId);
            var outside = new BasicProperties
            {
                Headers = new Dictionary<string, object?>
                {
                    [TicketHeader.Name] = TicketHeader.Write(run.Stamp(new(runId, 0, Turn: Days))),
                },
            };
            await channel.BasicPublishAsync(
                "",
                "optimizer",
                mandatory: true,
                outside,
                "{\"message\": "u8.ToArray(),
                Cancellation
            );

            var result = await ended;
            Assert.Equal(1, result.Status);
            Assert.Contains("optimizer: A message could not be read", result.Notes);
        }
        finally
        {
            await Shared.SignalAsync("household-sim", "CONT");
        }

        await AssertWholeAsync(await Command.JsonAsync(["resume", runId, .. Server]).InTime());
    }

    /// <summary>
    /// Hands each message to its service once more, as a broker does that has missed an acknowledgement.
    /// </summary>
    private static async Task<ConcurrentDictionary<(string Kind, string Ticket), bool>> EchoEveryMessageAsync(
        IChannel channel
    )
    {
        var echoed = new ConcurrentDictionary<(string Kind, string Ticket), bool>();
        var queue = await channel.QueueDeclareAsync(cancellationToken: Cancellation);
        foreach (var kind in ConsumerOf.Keys)
        {
            await channel.QueueBindAsync(queue, $"Twin.Contracts:{kind}", "", cancellationToken: Cancellation);
        }

        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += async (_, delivery) =>
        {
            var kind = delivery.Exchange.Split(':')[1];
            if (
                echoed.TryAdd(
                    (kind, Encoding.UTF8.GetString((byte[])delivery.BasicProperties.Headers![TicketHeader.Name]!)),
                    true
                )
            )
            {
                await channel.BasicPublishAsync(
                    "",
                    ConsumerOf[kind],
                    mandatory: true,
                    new BasicProperties(delivery.BasicProperties),
                    delivery.Body
                );
            }
        };
        await channel.BasicConsumeAsync(queue, autoAck: true, consumer, Cancellation);
        return echoed;
    }

    private Task<IConnection> ConnectAsync() =>
        new ConnectionFactory { Uri = new(Shared.RabbitMq) }.CreateConnectionAsync(Cancellation);

    private async Task<double> DroppedAsync() =>
        (
            await Task.WhenAll(
                RunningSystem.Services.Select(name => Shared.MetricAsync(name, "twin_days_dropped_total"))
            )
        ).Sum();

    private Task<double> CoordinatorsAsync(string metric) => Shared.MetricAsync("coordinator", metric);
}
