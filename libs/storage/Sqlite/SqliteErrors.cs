using Microsoft.Data.Sqlite;
using Twin.Kernel;
using static SQLitePCL.raw;

namespace Twin.Storage.Sqlite;

/// <summary>SQLite's errors in plain words. A null path is a temporary file.</summary>
internal static class SqliteErrors
{
    public static BadInputException NoRun(string? path) =>
        new($"{path} holds no run. Name a folder in which one was stored.");

    public static Exception Explain(SqliteException error, string? path) =>
        error.SqliteErrorCode switch
        {
            SQLITE_FULL or SQLITE_IOERR or SQLITE_CANTOPEN when path is null => new StoreFailedException(
                "The temporary folder cannot be written, or its disk is full. "
                    + "Free some space, or store the run in a folder elsewhere.",
                error
            ),
            SQLITE_BUSY or SQLITE_LOCKED => new StoreFailedException(
                $"{path} is locked by another program. Close that one, then try again.",
                error
            ),
            SQLITE_FULL or SQLITE_IOERR => new StoreFailedException(
                $"{path} cannot be written or read: its disk is full or failing. The days stored so far are whole. "
                    + "Free some space, then use 'twin resume'.",
                error
            ),
            SQLITE_READONLY or SQLITE_CANTOPEN => new BadInputException(
                $"{path} cannot be opened for this. Check the permissions of the file and its folder."
            ),
            SQLITE_NOTADB => NoRun(path),
            _ => new StoreFailedException(
                $"{path} is damaged ({error.Message}). Restore it from a copy, or run the scenario again.",
                error
            ),
        };
}
