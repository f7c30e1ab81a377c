using System.Globalization;
using Microsoft.Data.Sqlite;
using Twin.Kernel;

namespace Twin.Storage.Sqlite;

/// <summary>One run's SQLite file, behind its one connection.</summary>
internal sealed class RunFile : IDisposable
{
    public const string FileName = "run.sqlite";

    private readonly Lock _lock = new();
    private readonly Dictionary<string, SqliteCommand> _commands = [];
    private readonly SqliteConnection _connection;
    private bool _writing;
    private bool _closed;

    // No message outlives the process, and a file is removed in one step, so neither of these needs to be stored.
    private int _starts;
    private bool _deleting;

    // Set for a file that other programs may write, move or remove, and that is therefore closed between uses.
    private string? _sharedRunId;

    private RunFile(string? path, SqliteOpenMode mode, bool scratch)
    {
        Path = path;
        Scratch = scratch;
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path is null ? "" : System.IO.Path.GetFullPath(path),
            Mode = mode,
            Pooling = false,
        };
        _connection = new(settings.ConnectionString);
    }

    /// <summary>Null for a temporary file, which SQLite removes even if the process is killed.</summary>
    public string? Path { get; }

    public bool Scratch { get; }

    /// <summary>
    /// This process may have work to do on the run. Writing sets it, and a reader that finds the run ended clears it.
    /// </summary>
    public bool MayHaveWork { get; set; } = true;

    /// <summary>Makes the file and fills it in one transaction, so that it holds either a run or nothing.</summary>
    public static RunFile Create(string? path, bool scratch, Action<RunFile> fill)
    {
        var file = new RunFile(path, SqliteOpenMode.ReadWriteCreate, scratch);
        try
        {
            file.Read(() => file.Script(FormattableString.Invariant($"PRAGMA page_size = {RunSchema.PageBytes}")));
            file.Write(() =>
            {
                file.Script(RunSchema.Create);
                fill(file);
                return true;
            });
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public static RunFile Open(string path)
    {
        // SQLite falls back to reading alone where the file is write-protected.
        var file = new RunFile(path, SqliteOpenMode.ReadWrite, scratch: false);
        try
        {
            RunSchema.RequireReadable(
                file.Read(() => (long)file.Command("PRAGMA user_version").ExecuteScalar()!),
                path
            );
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Opens a file that is another program's. Until we write, it is open only while it is read.</summary>
    public static (RunFile File, string RunId) OpenShared(string path, bool mayHaveWork)
    {
        var file = Open(path);
        try
        {
            file._sharedRunId = file.Read(file.StoredRunId);
            file.MayHaveWork = mayHaveWork;
            return (file, file._sharedRunId);
        }
        finally
        {
            file.Close();
        }
    }

    /// <summary>
    /// Makes a file of our own a shared one once its run has ended, since a server gathers runs without end.
    /// </summary>
    public void ShareAfterCheckpoint(string runId) => _sharedRunId = Path is null ? null : runId;

    /// <summary>For use inside <see cref="Read"/>.</summary>
    public RunState State() =>
        Rows(
                row => new RunState(
                    row.GetString(0),
                    DateTimeOffset.Parse(row.GetString(1), CultureInfo.InvariantCulture),
                    Scratch,
                    _deleting ? RunStatus.Deleting : Enum.Parse<RunStatus>(row.GetString(2)),
                    _starts
                ),
                "SELECT id, created, status FROM run"
            )
            .FirstOrDefault()
        ?? throw SqliteErrors.NoRun(Path);

    /// <summary>Compare-and-set on the run's state.</summary>
    public bool TryMove(RunState seen, RunStatus to, string? outcome)
    {
        lock (_lock)
        {
            if (to == RunStatus.Deleting)
            {
                var unchanged = Read(State) == seen;
                _deleting |= unchanged;
                MayHaveWork |= unchanged;
                return unchanged;
            }

            const string Move = "UPDATE run SET status = $0, outcome = $1";
            var moved = WriteIf(
                state => state == seen,
                _ => Command(Move, to.ToString(), outcome).ExecuteNonQuery() == 1
            );
            if (moved)
            {
                _starts = seen.MovedTo(to).Starts;
            }

            if (moved && to is RunStatus.Finished or RunStatus.Failed or RunStatus.Cancelled)
            {
                Checkpoint();
            }

            return moved;
        }
    }

    /// <summary>Does the work in one transaction if the run's state allows it. Otherwise returns the default.</summary>
    public T? WriteIf<T>(Func<RunState, bool> allows, Func<RunFile, T> work)
    {
        lock (_lock)
        {
            return _closed ? default : Write(() => allows(State()) ? work(this) : default);
        }
    }

    /// <summary>For use inside <see cref="Read"/>.</summary>
    public string StoredRunId() =>
        Command("SELECT id FROM run").ExecuteScalar() as string ?? throw SqliteErrors.NoRun(Path);

    /// <summary>False once another run, or none, has taken a shared file's place.</summary>
    public bool IsStillThere()
    {
        try
        {
            return Read(() => true);
        }
        catch (Exception error) when (error is BadInputException or StoreFailedException)
        {
            return error is StoreFailedException;
        }
    }

    /// <summary>
    /// A prepared statement with its parameters $0, $1, … bound. For use inside <see cref="Read"/> and <see
    /// cref="Write"/>.
    /// </summary>
    public SqliteCommand Command(string sql, params ReadOnlySpan<object?> values)
    {
        if (!_commands.TryGetValue(sql, out var command))
        {
            _commands[sql] = command = new(sql, _connection);
            for (var i = 0; i < values.Length; i++)
            {
                command.Parameters.Add(new() { ParameterName = FormattableString.Invariant($"${i}") });
            }
        }

        for (var i = 0; i < values.Length; i++)
        {
            command.Parameters[i].Value = values[i] ?? DBNull.Value;
        }

        return command;
    }

    public List<T> Rows<T>(Func<SqliteDataReader, T> read, string sql, params ReadOnlySpan<object?> values)
    {
        using var reader = Command(sql, values).ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    public T Read<T>(Func<T> work)
    {
        lock (_lock)
        {
            // Opening the connection again would make a deleted run's file anew.
            if (_closed)
            {
                throw new BadInputException("The run is no longer there.", Refusal.NotFound);
            }

            try
            {
                _connection.Open();
                return _sharedRunId is null || _writing || StoredRunId() == _sharedRunId
                    ? work()
                    : throw new BadInputException(
                        $"The run '{_sharedRunId}' is no longer in {Path}.",
                        Refusal.NotFound
                    );
            }
            catch (SqliteException error)
            {
                throw SqliteErrors.Explain(error, Path);
            }
            finally
            {
                if (_sharedRunId is not null && !_writing)
                {
                    Close();
                }
            }
        }
    }

    /// <summary>Does the work in one transaction.</summary>
    public T Write<T>(Func<T> work) =>
        Read(() =>
        {
            if (!_writing)
            {
                // With a write-ahead log, a kill or a power cut loses at most the last days, and never damages the
                // file.
                Script(
                    Path is null
                        ? "PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF"
                        : "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = 4000"
                );
                _writing = true;
            }

            MayHaveWork = true;
            Command("BEGIN IMMEDIATE").ExecuteNonQuery();
            try
            {
                var result = work();
                Command("COMMIT").ExecuteNonQuery();
                return result;
            }
            catch when (SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0)
            {
                Command("ROLLBACK").ExecuteNonQuery();
                throw;
            }
        });

    /// <summary>Folds the log in, so that a run at rest is one file that opens from a read-only place.</summary>
    public void Checkpoint()
    {
        lock (_lock)
        {
            if (!_writing || Path is null || _closed)
            {
                return;
            }

            _writing = false;
            try
            {
                Script("PRAGMA journal_mode = DELETE");
            }
            catch (SqliteException)
            {
                // Another process has the run open, or the disk is full. The log stays beside the file and is read with
                // it.
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            Checkpoint();
            _closed = true;
            Close();
            _connection.Dispose();
        }
    }

    // A statement that outlived its connection would keep the file open, and go on reading it.
    private void Close()
    {
        foreach (var command in _commands.Values)
        {
            command.Dispose();
        }

        _commands.Clear();
        _connection.Close();
    }

    private int Script(string sql)
    {
        using var command = new SqliteCommand(sql, _connection) { CommandTimeout = 2 };
        return command.ExecuteNonQuery();
    }
}
