using System.Net.Mime;
using MassTransit;
using Twin.Cli.Hosts;
using Twin.Contracts;
using Twin.Protocol;
using Twin.Scenarios;
using Twin.Storage;

namespace Twin.SystemTests;

/// <summary>
/// The embedded host has no watchdog, so only the ticket on a message's outside keeps its run from hanging.
/// </summary>
public class UnreadableMessageTests
{
    [Theory]
    [InlineData("cut short")]
    [InlineData("of an unknown kind")]
    public async Task A_message_that_cannot_be_read_fails_an_embedded_run(string damage)
    {
        await using var host = await EmbeddedHost.StartAsync(threads: 1, services =>
            services.AddPublishObserver(_ => new Damage(damage))
        );
        var runId = host.NewRun(folder: null);
        string[] settings = ["period.start=2022-03-10", "period.end=2022-03-12", "forecast.method=persistence"];

        await host.Runs.SubmitAsync(
            runId,
            new RunRequest([.. settings.Select(setting => Assignment.Parse(setting))], [], new())
        );
        var end = await host
            .Runs.WatchAsync(runId, TestContext.Current.CancellationToken)
            .LastAsync(TestContext.Current.CancellationToken)
            .AsTask()
            .InTime();

        Assert.Equal(RunStatus.Failed, end.Status);
        Assert.StartsWith("optimizer: A message could not be read", end.Error);
    }

    private sealed class Damage(string how) : IPublishObserver
    {
        public Task PrePublish<T>(PublishContext<T> context)
            where T : class
        {
            if (context.Message is DayForecast)
            {
                context.SupportedMessageTypes =
                    how == "of an unknown kind"
                        ? ["urn:message:Twin.Contracts:FromALaterRelease"]
                        : context.SupportedMessageTypes;
                var bytes = context.Serializer.GetMessageBody(context).GetBytes();
                context.Serializer = new Fixed(
                    how == "cut short" ? bytes[..(bytes.Length / 2)] : bytes,
                    context.Serializer.ContentType
                );
            }

            return Task.CompletedTask;
        }

        public Task PostPublish<T>(PublishContext<T> context)
            where T : class => Task.CompletedTask;

        public Task PublishFault<T>(PublishContext<T> context, Exception exception)
            where T : class => Task.CompletedTask;
    }

    private sealed record Fixed(byte[] Body, ContentType ContentType) : IMessageSerializer
    {
        public MessageBody GetMessageBody<T>(SendContext<T> context)
            where T : class => new BytesMessageBody(Body);
    }
}
