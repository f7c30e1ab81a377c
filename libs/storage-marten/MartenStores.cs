using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Twin.Kernel;

namespace Twin.Storage.Marten;

internal static class MartenStores
{
    private const string Variable = "TWIN_POSTGRES";
    private const string Fix =
        "Set it to a connection string, such as Host=localhost;Port=5432;Database=twin;Username=twin;Password=SECRET.";

    /// <summary>Adds both stores and their health check, on the database that TWIN_POSTGRES names.</summary>
    public static IServiceCollection AddMartenStores(this IServiceCollection services)
    {
        var database = Connect(Environment.GetEnvironmentVariable(Variable));
        services
            .AddHealthChecks()
            .AddAsyncCheck("postgres", async () =>
            {
                try
                {
                    await database.PingAsync();
                    return HealthCheckResult.Healthy();
                }
                catch (Exception error) when (error is TransientException or StoreFailedException)
                {
                    return HealthCheckResult.Unhealthy(error.Message);
                }
            });
        return services
            .AddSingleton(_ => database)
            .AddSingleton<IEventStore, MartenEventStore>()
            .AddSingleton<IRunStore, MartenRunStore>();
    }

    private static Database Connect(string? connectionString)
    {
        try
        {
            return new(connectionString ?? throw new BadInputException($"{Variable} is not set. {Fix}"));
        }
        catch (ArgumentException)
        {
            // The text holds a password, so it is not quoted.
            throw new BadInputException($"{Variable} cannot be read. {Fix}");
        }
    }
}
