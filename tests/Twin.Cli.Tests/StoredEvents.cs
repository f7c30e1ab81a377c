using Microsoft.Data.Sqlite;

namespace Twin.Cli.Tests;

/// <summary>Reads a run's SQLite file behind Twin's back.</summary>
internal static class StoredEvents
{
    /// <summary>A home's stream.</summary>
    public static List<byte[]> Of(string run, int home)
    {
        using var connection = new SqliteConnection($"Data Source={Path.Combine(run, "run.sqlite")};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand("SELECT data FROM events WHERE home = $home ORDER BY day", connection);
        command.Parameters.AddWithValue("$home", home);
        using var rows = command.ExecuteReader();
        var stream = new List<byte[]>();
        while (rows.Read())
        {
            stream.Add(rows.GetFieldValue<byte[]>(0));
        }

        return stream;
    }
}
