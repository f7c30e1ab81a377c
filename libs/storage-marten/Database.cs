using System.Diagnostics;
using JasperFx;
using Marten;
using Npgsql;
using Twin.Kernel;

namespace Twin.Storage.Marten;

/// <summary>The PostgreSQL database: its connections, its schema on first use, and its errors in plain words.</summary>
internal sealed class Database : IAsyncDisposable
{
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

    /// <summary>Begins a transaction in which the run can neither move nor be deleted, and returns its status; null if there is no such run.</summary>
    public static async Task<RunStatus?> HoldRunAsync(IDocumentSession session, string runId)
    {
        await session.BeginTransactionAsync(CancellationToken.None);
        var status = await session.QueryAsync<string>(
            "SELECT status FROM twin.mt_doc_run WHERE id = ? FOR SHARE",
            runId
        );
        return status.Count == 0 ? null : Enum.Parse<RunStatus>(status[0]);
    }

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

    private static Exception? Explain(Exception error) =>
        error is BadInputException or TransientException or StoreFailedException || IsConflict(error)
            ? null
            : Causes(error).FirstOrDefault(cause => cause is NpgsqlException or TimeoutException) switch
            {
                null => null,
                PostgresException { SqlState: PostgresErrorCodes.DiskFull or PostgresErrorCodes.IoError } =>
                    new StoreFailedException(
                        "PostgreSQL cannot write: its disk is full or failing. The days stored so far are whole. Free some space, then use 'twin resume'.",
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

    private Task ReadyAsync()
    {
        lock (_lock)
        {
            return _ready = _ready is null or { IsFaulted: true } or { IsCanceled: true }
                ? Task.Run(() => Schema.ApplyAsync(_source, _store))
                : _ready;
        }
    }
}
