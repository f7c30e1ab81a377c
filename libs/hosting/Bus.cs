using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Twin.Contracts;
using Twin.Hosting.Wire;
using Twin.Kernel;

namespace Twin.Hosting;

/// <summary>What the bus is in every host: one queue for each service, binary messages and bounded retries.</summary>
internal static class Bus
{
    /// <param name="register">Adds the services, and the transport, which calls <see cref="ConfigureRing"/>.</param>
    public static IServiceCollection AddRing(
        this IServiceCollection services,
        int threads,
        Action<IBusRegistrationConfigurator> register
    ) =>
        services
            .AddSingleton(_ => new Workers(threads))
            .AddMassTransit(bus =>
            {
                bus.DisableUsageTelemetry();
                bus.AddPublishObserver<TicketHeader>();
                bus.AddConfigureEndpointsCallback(
                    (context, service, endpoint) =>
                    {
                        endpoint.PrefetchCount = 2 * context.GetRequiredService<Workers>().Count;
                        endpoint.UseMessageRetry(retry =>
                            retry.Intervals(200, 1000, 3000).Handle<TransientException>()
                        );
                        DeadEnds.Guard(endpoint, service);
                    }
                );
                register(bus);
            });

    /// <summary>Has a service's queue feed this consumer.</summary>
    public static void AddTo<TConsumer>(this IBusRegistrationConfigurator bus, string service)
        where TConsumer : class, IConsumer =>
        bus.AddConsumer<TConsumer>().Endpoint(endpoint => endpoint.Name = service);

    public static void UsingMemory(this IBusRegistrationConfigurator bus) =>
        bus.UsingInMemory(
            (context, transport) =>
            {
                transport.Publish<ICohortMessage>(topology => topology.Exclude = true);
                transport.ConfigureRing(context);
            }
        );

    public static void ConfigureRing<TEndpoint>(
        this IBusFactoryConfigurator<TEndpoint> transport,
        IBusRegistrationContext context
    )
        where TEndpoint : IReceiveEndpointConfigurator
    {
        transport.AddDeserializer(PackedSerializer.Instance);
        transport.ConfigureSend(send => send.UseSendExecute(PackedSerializer.UseForContracts));
        transport.ConfigurePublish(publish => publish.UseExecute(PackedSerializer.UseForContracts));
        transport.ConfigureEndpoints(context);
    }
}
