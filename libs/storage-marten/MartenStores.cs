using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Twin.Kernel;

namespace Twin.Storage.Marten;

internal static class MartenStores
{
    private const string Variable = "TWIN_POSTGRES";
    private const string Fix =
        "Set it to a connection string, such as Host=localhost;Port=5432;Database=twin;Username=twin;Password=SECRET.";

    /// <summary>What the coordinator keeps: its runs. It can read the homes' streams, and not change them.</summary>
    public static IServiceCollection AddMartenRuns(this IServiceCollection services) =>
        AddDatabase(services)
            .AddSingleton<IRunStore, MartenRunStore>()
            .AddSingleton<IQuestionStore, MartenQuestionStore>()
            .AddSingleton<IUploadStore, MartenUploadStore>()
            .AddSingleton<IRunLocks, PostgresRunLocks>()
            .AddSingleton<IRunViews, PostgresRunViews>();

    /// <summary>What the battery twin keeps: the homes' streams.</summary>
    public static IServiceCollection AddMartenStreams(this IServiceCollection services) =>
        AddDatabase(services).AddSingleton<IEventWriter, MartenEventWriter>();

    /// <summary>The database that TWIN_POSTGRES names, with its health check.</summary>
    private static IServiceCollection AddDatabase(IServiceCollection services)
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
        return services.AddSingleton(_ => database).AddSingleton<IEventStore, MartenEventStore>();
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
