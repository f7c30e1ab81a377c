using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Twin.Contracts;
using Twin.Hosting.Wire;
using Twin.Kernel;

namespace Twin.Hosting;

/// <summary>What the bus is in every host: one queue for each service, binary messages and bounded retries.</summary>
internal static class Bus
{
    // A process takes all that is sent to it at once. In the queue, a small run's day would stand behind a large run's,
    // and no heartbeat would tell of it. Few days are in flight, so this bounds only a flood of duplicates.
    private const int LeastPrefetch = 256;

    private static readonly string ProcessQueue = $"twin-process-{Guid.NewGuid():N}";

    /// <summary>The waits before a message that met a <see cref="TransientException"/> is tried again.</summary>
    public static int[] RetryAfterMs => [200, 1000, 3000];

    /// <param name="register">Adds the services, and the transport, which calls <see cref="ConfigureRing"/>.</param>
    public static IServiceCollection AddRing(
        this IServiceCollection services,
        int threads,
        Action<IBusRegistrationConfigurator> register
    )
    {
        services.TryAddSingleton(TimeProvider.System);
        return services
            .AddSingleton(_ => new Workers(threads))
            .AddSingleton<FailureLog>()
            .AddSingleton<IMessenger, BusMessenger>()
            .AddMassTransit(bus =>
            {
                bus.DisableUsageTelemetry();
                bus.AddPublishObserver<TicketHeader>();
                bus.AddConfigureEndpointsCallback(
                    (context, service, endpoint) =>
                    {
                        endpoint.PrefetchCount = Math.Max(LeastPrefetch, 4 * threads);
                        endpoint.UseMessageRetry(retry => retry.Intervals(RetryAfterMs).Handle<TransientException>());
                        UnhandledMessages.Catch(endpoint, service, context.GetRequiredService<FailureLog>());
                    }
                );
                register(bus);
            });
    }

    /// <summary>Has a service's queue feed this consumer.</summary>
    public static void AddTo<TConsumer>(this IBusRegistrationConfigurator bus, string service)
        where TConsumer : class, IConsumer =>
        bus.AddConsumer<TConsumer>().Endpoint(endpoint => endpoint.Name = service);

    /// <summary>
    /// Has this process's own queue feed the consumer, so that every copy of a service hears each message.
    /// </summary>
    public static void AddToEveryCopy<TConsumer>(this IBusRegistrationConfigurator bus)
        where TConsumer : class, IConsumer =>
        bus.AddConsumer<TConsumer>()
            .Endpoint(endpoint =>
            {
                endpoint.Name = ProcessQueue;
                endpoint.Temporary = true;
            });

    public static void UsingMemory(this IBusRegistrationConfigurator bus) =>
        bus.UsingInMemory(
            (context, transport) =>
            {
                transport.Publish<ICohortMessage>(topology => topology.Exclude = true);
                transport.ConfigureRing(context, InProcessSerializer.UseForDays);
            }
        );

    public static void ConfigureRing<TEndpoint>(
        this IBusFactoryConfigurator<TEndpoint> transport,
        IBusRegistrationContext context,
        Action<SendContext>? chooseSerializer = null
    )
        where TEndpoint : IReceiveEndpointConfigurator
    {
        chooseSerializer ??= PackedSerializer.UseForContracts;
        transport.AddDeserializer(PackedSerializer.Instance);
        transport.ConfigureSend(send => send.UseSendExecute(chooseSerializer));
        transport.ConfigurePublish(publish => publish.UseExecute(chooseSerializer));
        transport.ConfigureEndpoints(context);
    }
}
