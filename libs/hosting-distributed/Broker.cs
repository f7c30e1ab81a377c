using MassTransit;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Hosting.Distributed;

/// <summary>The ring on RabbitMQ: an exchange for each kind of message, and a durable queue for each service.</summary>
internal static class Broker
{
    public const string Variable = "TWIN_RABBITMQ";

    // The coordinator opens a lost day again, so a message is not worth a write to the broker's disk, and may expire.
    // That bounds the queue of a service that is down, and the returns of a message that kills its consumer.
    private static readonly TimeSpan MessageLife = TimeSpan.FromMinutes(15);

    public static Uri Parse(string? address) =>
        Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri is { Scheme: "amqp" or "amqps", Host.Length: > 0 }
            ? uri
            : throw new BadInputException(
                $"{Variable} {(address is null ? "is not set" : "cannot be read")}. "
                    + "Set it to the broker's address, such as amqp://twin:SECRET@localhost:5672."
            );

    public static void UsingBroker(this IBusRegistrationConfigurator bus, Uri address) =>
        bus.UsingRabbitMq(
            (context, transport) =>
            {
                transport.Host(address, host => host.Heartbeat(TimeSpan.FromSeconds(30)));
                transport.Publish<ICohortMessage>(topology => topology.Exclude = true);
                transport.ConfigurePublish(pipe =>
                    pipe.UseExecute(message =>
                    {
                        message.Durable = false;
                        message.TimeToLive ??= MessageLife;
                    })
                );
                transport.ConfigureRing(context);
            }
        );
}
