using Twin.Kernel;

namespace Twin.Storage.Sqlite;

/// <summary>The tables of a run's file, and their version.</summary>
internal static class RunSchema
{
    // An event is about 1.2 KB, so smaller pages would stand a tenth empty.
    public const int PageBytes = 16384;

    private const int Version = 1;

    // Events are appended in the order they come and found by (day, home), which keeps both the table and its index
    // dense.
    public static string Create { get; } =
        FormattableString.Invariant(
            $"""
            CREATE TABLE run (id TEXT NOT NULL, created TEXT NOT NULL, status TEXT NOT NULL, outcome TEXT);
            CREATE TABLE definition (json TEXT NOT NULL);
            CREATE TABLE inputs (data BLOB NOT NULL);
            CREATE TABLE cohorts (cohort INTEGER PRIMARY KEY, turn INTEGER NOT NULL, days INTEGER NOT NULL, state BLOB NOT NULL);
            CREATE TABLE feeder_days (cohort INTEGER NOT NULL, day INTEGER NOT NULL, data BLOB NOT NULL, UNIQUE (cohort, day));
            CREATE TABLE events (day INTEGER NOT NULL, home INTEGER NOT NULL, data BLOB NOT NULL, UNIQUE (day, home));
            PRAGMA user_version = {Version};
            """
        );

    public static void RequireReadable(long version, string path)
    {
        if (version != Version)
        {
            throw version > Version
                ? new BadInputException($"{path} was stored by a later release of Twin. Open it with that release.")
                : SqliteErrors.NoRun(path);
        }
    }
}
