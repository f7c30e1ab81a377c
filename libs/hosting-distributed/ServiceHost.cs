using System.Globalization;
using MassTransit;
using Microsoft.AspNetCore.Builder;
using Twin.Kernel;

namespace Twin.Hosting.Distributed;

/// <summary>One service as a process of its own, on RabbitMQ. Its copies share one queue.</summary>
internal static class ServiceHost
{
    /// <summary>Runs until the process is told to stop, and returns its exit status.</summary>
    /// <param name="register">Adds the service's consumers.</param>
    /// <param name="build">Adds what else the service needs.</param>
    /// <param name="map">Maps its routes beyond health and metrics.</param>
    public static async Task<int> RunAsync(
        string service,
        Action<IBusRegistrationConfigurator> register,
        Action<WebApplicationBuilder>? build = null,
        Action<WebApplication>? map = null
    )
    {
        try
        {
            var broker = Broker.Parse(Environment.GetEnvironmentVariable(Broker.Variable));

            // Rooted in its own folder, a host neither reads nor watches the one that it was started from.
            var builder = WebApplication
                .CreateBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory })
                .AddServiceDefaults(service);
            builder.Services.AddRing(Threads(), bus =>
            {
                register(bus);
                Heartbeat.AddTo(bus);
                bus.UsingBroker(broker);
            });
            build?.Invoke(builder);

            await using var app = builder.Build();
            map?.Invoke(app);
            await app.MapServiceDefaults().RunAsync();
            return 0;
        }
        catch (BadInputException refusal)
        {
            await Console.Error.WriteLineAsync(refusal.Message);
            return 2;
        }
    }

    private static int Threads() =>
        Environment.GetEnvironmentVariable("TWIN_THREADS") switch
        {
            null or "" => Environment.ProcessorCount,
            var text
                when int.TryParse(text, CultureInfo.InvariantCulture, out var threads)
                    && threads is >= 1 and <= Workers.MaxCount => threads,
            var text => throw new BadInputException(
                $"TWIN_THREADS: '{text}' is not a number of threads. "
                    + $"Give one from 1 to {Workers.MaxCount}, or unset it for all cores."
            ),
        };
}
