using Npgsql;
using Twin.Kernel;

namespace Twin.Storage.Marten;

/// <summary>
/// PostgreSQL's advisory locks, all on one connection, which takes them along when its process dies. If the database
/// restarts, a holder goes on without its lock. That loses no data, since each write checks its run's key and status.
/// </summary>
internal sealed class PostgresRunLocks(Database database) : IRunLocks, IAsyncDisposable
{
    // A machine that vanishes closes no connection, and by default its locks would stay for two hours.
    private const string NoticeLostPeer =
        "SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3";

    private readonly SemaphoreSlim _oneAtATime = new(1);
    private NpgsqlConnection? _connection;

    public async Task<bool> TryLockAsync(string runId)
    {
        try
        {
            return await CallAsync("pg_try_advisory_lock", runId);
        }
        catch (TransientException)
        {
            // The connection may have died long ago, while it was idle.
            return await CallAsync("pg_try_advisory_lock", runId);
        }
    }

    public async Task UnlockAsync(string runId)
    {
        try
        {
            await CallAsync("pg_advisory_unlock", runId);
        }
        catch (Exception error) when (error is TransientException or StoreFailedException)
        {
            // The connection is closed, and has taken its locks along.
        }
    }

    public async ValueTask DisposeAsync()
    {
        await CloseAsync();
        _oneAtATime.Dispose();
    }

    private async Task<bool> CallAsync(string function, string runId)
    {
        await _oneAtATime.WaitAsync();
        try
        {
            if (_connection is null)
            {
                _connection = database.UnpooledConnection();
                await _connection.OpenAsync();
                await using var settings = new NpgsqlCommand(NoticeLostPeer, _connection);
                await settings.ExecuteNonQueryAsync();
            }

            await using var call = new NpgsqlCommand($"SELECT {function}(hashtextextended($1, 0))", _connection);
            call.Parameters.Add(new() { Value = $"twin.run/{runId}" });
            return await call.ExecuteScalarAsync() is true;
        }
        catch (Exception error)
        {
            await CloseAsync();
            throw Database.Explain(error) ?? new TransientException("The connection to PostgreSQL is lost.", error);
        }
        finally
        {
            _oneAtATime.Release();
        }
    }

    private async Task CloseAsync()
    {
        if (Interlocked.Exchange(ref _connection, null) is { } connection)
        {
            await connection.DisposeAsync();
        }
    }
}
