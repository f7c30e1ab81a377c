using Microsoft.Data.Sqlite;

namespace Twin.Cli.Tests;

/// <summary>A run's folder, read and changed behind Twin's back.</summary>
internal sealed class RunFolder(string path)
{
    public string Path => path;

    public string this[string file] => System.IO.Path.Combine(path, file);

    public RunFolder CopyTo(string other)
    {
        var copy = new RunFolder(Directory.CreateDirectory(other).FullName);
        foreach (var file in new DirectoryInfo(path).GetFiles())
        {
            file.CopyTo(copy[file.Name]);
        }

        foreach (var inner in new DirectoryInfo(path).GetDirectories())
        {
            new RunFolder(inner.FullName).CopyTo(copy[inner.Name]);
        }

        return copy;
    }

    /// <summary>The first value of the first row. A value is <c>$value</c> in the statement.</summary>
    public object? Sql(string sql, object? value = null)
    {
        using var connection = new SqliteConnection($"Data Source={this["run.sqlite"]};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.Parameters.AddWithValue("$value", value ?? DBNull.Value);
        return command.ExecuteScalar();
    }

    public void ChangeBytes(string table, string column, string where, Func<byte[], byte[]> change)
    {
        var stored = (byte[])Sql($"SELECT {column} FROM {table} WHERE {where}")!;
        Sql($"UPDATE {table} SET {column} = $value WHERE {where}", change(stored));
    }

    public void ChangeText(string file, Func<string, string> change) =>
        File.WriteAllText(this[file], change(File.ReadAllText(this[file])));
}
