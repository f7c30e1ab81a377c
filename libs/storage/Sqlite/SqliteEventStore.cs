using Twin.Contracts;

namespace Twin.Storage.Sqlite;

internal sealed class SqliteEventStore(RunFiles files) : IEventStore, IEventWriter
{
    public Task<byte[][]?> AppendDayAsync(RunKey run, int day, int firstHome, byte[][] events) =>
        Task.FromResult(
            files
                .Find(run.Id)
                ?.WriteIf(
                    state => state.Key == run && state.Status != RunStatus.Deleting,
                    file => Append(file, day, firstHome, events)
                )
        );

    // The streams go with their run's file. Emptying it first would need free space, on a disk that may have none.
    public Task<bool> DeleteBatchAsync(RunKey run) => Task.FromResult(true);

    public Task<byte[]?[]> ReadDayAsync(string runId, int day, int firstHome, int homes)
    {
        var file = files[runId];
        return Task.FromResult(file.Read(() => ReadDay(file, day, firstHome, homes)));
    }

    public Task<byte[]?[]> ReadStreamAsync(string runId, int home, int firstDay, int days)
    {
        var file = files[runId];
        return Task.FromResult(
            file.Read(() => Enumerable.Range(firstDay, days).Select(day => ReadDay(file, day, home, 1)[0]).ToArray())
        );
    }

    private static byte[][] Append(RunFile file, int day, int firstHome, byte[][] events)
    {
        const string Count = "SELECT count(*) FROM events WHERE day = $0 AND home >= $1 AND home < $2";
        long StoredOn(int someDay) =>
            (long)file.Command(Count, someDay, firstHome, firstHome + events.Length).ExecuteScalar()!;

        var stored = StoredOn(day);
        if (stored == events.Length)
        {
            return [.. ReadDay(file, day, firstHome, events.Length).OfType<byte[]>()];
        }

        if (stored > 0 || (day > 0 && StoredOn(day - 1) != events.Length))
        {
            throw StoreErrors.DayOutOfOrder(day, firstHome);
        }

        for (var i = 0; i < events.Length; i++)
        {
            file.Command("INSERT INTO events VALUES ($0, $1, $2)", day, firstHome + i, events[i]).ExecuteNonQuery();
        }

        return events;
    }

    private static byte[]?[] ReadDay(RunFile file, int day, int firstHome, int homes)
    {
        var events = new byte[]?[homes];
        using var reader = file.Command(
                "SELECT home, CAST(data AS BLOB) FROM events WHERE day = $0 AND home >= $1 AND home < $2",
                day,
                firstHome,
                firstHome + homes
            )
            .ExecuteReader();
        while (reader.Read())
        {
            events[reader.GetInt32(0) - firstHome] = (byte[])reader.GetValue(1);
        }

        return events;
    }
}
