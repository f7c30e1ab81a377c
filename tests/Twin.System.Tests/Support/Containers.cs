using System.Net;
using System.Net.Sockets;
using DotNet.Testcontainers.Containers;
using Testcontainers.PostgreSql;
using Testcontainers.RabbitMq;

namespace Twin.SystemTests;

/// <summary>
/// PostgreSQL and RabbitMQ in containers, on ports that they keep when they are killed and started again.
/// </summary>
internal sealed class Containers : IAsyncDisposable
{
    private readonly PostgreSqlContainer _postgres = new PostgreSqlBuilder("postgres:15")
        .WithPassword(Secret())
        .WithPortBinding(FreePort(), PostgreSqlBuilder.PostgreSqlPort)
        .Build();

    private readonly RabbitMqContainer _rabbitMq = new RabbitMqBuilder("rabbitmq:4.3")
        .WithPassword(Secret())
        .WithPortBinding(FreePort(), RabbitMqBuilder.RabbitMqPort)
        .Build();

    private readonly HashSet<IContainer> _killed = [];

    public string Postgres => _postgres.GetConnectionString();

    public string RabbitMq => _rabbitMq.GetConnectionString();

    public static async Task<bool> EngineAnswersAsync() =>
        Shell.Has("docker") && (await Shell.TryAsync(["docker", "info"])).Status == 0;

    public Task StartAsync() => Task.WhenAll(_postgres.StartAsync(), _rabbitMq.StartAsync());

    /// <summary>False when the name is not a server's.</summary>
    public async Task<bool> TryKillAsync(string name)
    {
        if (
            name switch
            {
                "postgres" => _postgres,
                "rabbitmq" => _rabbitMq,
                _ => (IContainer?)null,
            }
            is not { } container
        )
        {
            return false;
        }

        await Shell.RunAsync(["docker", "kill", container.Id]);
        _killed.Add(container);
        return true;
    }

    public async Task ReviveAsync()
    {
        await Task.WhenAll(_killed.Select(container => Shell.RunAsync(["docker", "start", container.Id])));
        _killed.Clear();
    }

    public async ValueTask DisposeAsync()
    {
        await _postgres.DisposeAsync();
        await _rabbitMq.DisposeAsync();
    }

    private static string Secret() => Guid.NewGuid().ToString("N");

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
