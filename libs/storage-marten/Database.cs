using System.Diagnostics;
using JasperFx;
using Marten;
using Npgsql;
using Twin.Kernel;

namespace Twin.Storage.Marten;

/// <summary>The PostgreSQL database: its connections, its schema on first use, and its errors in plain words.</summary>
internal sealed class Database : IAsyncDisposable
{
    // PostgreSQL allows 100 connections by default, and Npgsql would take as many for each process.
    public const int DefaultPoolSize = 20;

    private readonly string _unpooled;
    private readonly NpgsqlDataSource _source;
    private readonly DocumentStore _store;
    private readonly Lock _lock = new();
    private Task? _ready;

    /// <exception cref="ArgumentException">The text is not a connection string.</exception>
    public Database(string connectionString)
    {
        var source = new NpgsqlDataSourceBuilder(connectionString);
        var settings = source.ConnectionStringBuilder;
        ArgumentException.ThrowIfNullOrEmpty(settings.Host);
        if (!settings.ShouldSerialize("Max Auto Prepare"))
        {
            // A cohort's day is the same two statements for each home.
            settings.MaxAutoPrepare = 64;
        }

        if (!settings.ShouldSerialize("Maximum Pool Size"))
        {
            settings.MaxPoolSize = Math.Max(DefaultPoolSize, settings.MinPoolSize);
        }

        _unpooled = new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false }.ConnectionString;

        // Only the work of a traced day is traced, and a batch is shown by its first statement.
        source.ConfigureTracing(tracing =>
            tracing
                .ConfigureCommandFilter(_ => Activity.Current is { Recorded: true })
                .ConfigureBatchFilter(_ => Activity.Current is { Recorded: true })
                .ConfigureBatchEnrichmentCallback(
                    (span, batch) => span.SetTag("db.query.text", batch.BatchCommands[0].CommandText)
                )
        );
        _source = source.Build();
        _store = DocumentStore.For(options =>
        {
            options.Connection(_source);
            Schema.Describe(options);
        });
    }

    /// <summary>Whether a write lost against another writer of the same stream or document.</summary>
    public static bool IsConflict(Exception error) =>
        Causes(error)
            .Any(cause =>
                cause
                    is ConcurrencyException
                        or JasperFx.Events.ExistingStreamIdCollisionException
                        or PostgresException { SqlState: PostgresErrorCodes.UniqueViolation }
            );

    /// <summary>The error in a user's words; null if it is not the database's, or is a conflict.</summary>
    public static Exception? Explain(Exception error)
    {
        if (error is BadInputException or TransientException or StoreFailedException || IsConflict(error))
        {
            return null;
        }

        return Causes(error).FirstOrDefault(cause => cause is NpgsqlException or TimeoutException) switch
        {
            null => null,
            PostgresException { SqlState: PostgresErrorCodes.DiskFull or PostgresErrorCodes.IoError } =>
                new StoreFailedException(
                    "PostgreSQL cannot write: its disk is full or failing. The days stored so far are whole. "
                        + "Free some space, then use 'twin resume'.",
                    error
                ),
            PostgresException { IsTransient: false, SqlState: not PostgresErrorCodes.QueryCanceled } refusal =>
                new StoreFailedException(
                    $"PostgreSQL refuses the work ({refusal.MessageText}). Check TWIN_POSTGRES and the database's log.",
                    error
                ),
            _ => new TransientException(
                "PostgreSQL does not answer. Check that it is up and that its disk has room, then try again.",
                error
            ),
        };
    }

    /// <summary>
    /// Runs a statement in the session's transaction, with $1, $2, … bound, and returns the rows it changed.
    /// </summary>
    public static async Task<int> ExecuteAsync(IDocumentSession session, string sql, params object[] values)
    {
        await using var command = new NpgsqlCommand(sql);
        command.Parameters.AddRange(Array.ConvertAll(values, value => new NpgsqlParameter { Value = value }));
        // Marten's SaveChangesAsync commits nothing unless something is queued, and the statement would be rolled back.
        session.QueueSqlCommand("DO 'BEGIN END'");
        return await session.ExecuteAsync(command);
    }

    /// <summary>For what belongs to a connection, and must end when that is closed.</summary>
    public NpgsqlConnection UnpooledConnection() => new(_unpooled);

    /// <summary>Does the work in a session of its own.</summary>
    /// <exception cref="TransientException">The database is away.</exception>
    /// <exception cref="StoreFailedException">Its disk is full, or it refuses us.</exception>
    public async Task<T> UseAsync<T>(Func<IDocumentSession, Task<T>> work)
    {
        try
        {
            await ReadyAsync();
            await using var session = _store.LightweightSession();
            return await work(session);
        }
        catch (Exception error) when (Explain(error) is { } explained)
        {
            if (explained is TransientException)
            {
                // After a restart every pooled connection is dead, and each would use up a retry.
                _source.Clear();
            }

            throw explained;
        }
    }

    /// <summary>Makes the changes in one transaction.</summary>
    public Task SaveAsync(Action<IDocumentSession> change) =>
        UseAsync(async session =>
        {
            change(session);
            await session.SaveChangesAsync();
            return true;
        });

    public Task PingAsync() => UseAsync(session => session.QueryAsync<int>("SELECT version FROM twin.format"));

    public async ValueTask DisposeAsync()
    {
        await _store.DisposeAsync();
        await _source.DisposeAsync();
    }

    private static IEnumerable<Exception> Causes(Exception error) =>
        error switch
        {
            AggregateException all => all.InnerExceptions.SelectMany(Causes),
            { InnerException: { } inner } => Causes(inner).Prepend(error),
            _ => [error],
        };

    private Task ReadyAsync()
    {
        lock (_lock)
        {
            if (_ready is null or { IsFaulted: true } or { IsCanceled: true })
            {
                _ready = Task.Run(() => Schema.ApplyAsync(_source, _store));
            }

            return _ready;
        }
    }
}
