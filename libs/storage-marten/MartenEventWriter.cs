using Marten;
using Twin.Contracts;

namespace Twin.Storage.Marten;

/// <summary>
/// Writes the homes' streams. A row of <c>twin.stream_owners</c> says which run an id's streams belong to, so that a
/// late message of a deleted run can neither add to a later run of that id nor delete from it.
/// </summary>
internal sealed class MartenEventWriter(Database database) : IEventWriter
{
    // At a year for each, these are 18,000 events.
    private const int StreamsPerBatch = 50;

    public async Task<byte[][]?> AppendDayAsync(RunKey run, int day, int firstHome, byte[][] events)
    {
        try
        {
            return await database.UseAsync(async session =>
            {
                if (!await TryLockOwnerAsync(session, run, "AND NOT deleting FOR SHARE"))
                {
                    return null;
                }

                for (var i = 0; i < events.Length; i++)
                {
                    var stream = Keys.Home(run.Id, firstHome + i);
                    session.Events.Append(stream, expectedVersion: day + 1, new HomeDayBooked(events[i]));
                }

                await session.SaveChangesAsync();
                return events;
            });
        }
        catch (Exception error) when (Database.IsConflict(error))
        {
            return await StoredBeforeAsync(run, day, firstHome, events.Length);
        }
    }

    public Task<bool> DeleteBatchAsync(RunKey run) =>
        database.UseAsync(async session =>
        {
            if (!await TryLockOwnerAsync(session, run, "FOR UPDATE"))
            {
                return true;
            }

            // A stream takes its events with it.
            var deleted = await Database.ExecuteAsync(
                session,
                """
                DELETE FROM twin.mt_streams
                WHERE id = ANY (ARRAY(SELECT id FROM twin.mt_streams WHERE starts_with(id, $1) LIMIT $2))
                """,
                Keys.Homes(run.Id),
                StreamsPerBatch
            );
            var all = deleted < StreamsPerBatch;
            session.QueueSqlCommand(
                all
                    ? "DELETE FROM twin.stream_owners WHERE run_id = ?"
                    : "UPDATE twin.stream_owners SET deleting = true WHERE run_id = ?",
                run.Id
            );
            await session.SaveChangesAsync();
            return all;
        });

    /// <summary>Begins a transaction that holds the owner's row. Streams without an owner become this run's.</summary>
    private static async Task<bool> TryLockOwnerAsync(IDocumentSession session, RunKey run, string lockClause)
    {
        async Task<bool> TryLockAsync() =>
            await session.QueryAsync<long>(
                $"SELECT created_ticks FROM twin.stream_owners WHERE run_id = ? AND created_ticks = ? {lockClause}",
                run.Id,
                run.CreatedTicks
            )
                is [_];

        await session.BeginTransactionAsync(CancellationToken.None);
        if (await TryLockAsync())
        {
            return true;
        }

        const string Claim = "INSERT INTO twin.stream_owners VALUES ($1, $2, false) ON CONFLICT DO NOTHING";
        await Database.ExecuteAsync(session, Claim, run.Id, run.CreatedTicks);
        return await TryLockAsync();
    }

    private async Task<byte[][]?> StoredBeforeAsync(RunKey run, int day, int firstHome, int homes)
    {
        var stored = await new MartenEventStore(database).ReadDayAsync(run.Id, day, firstHome, homes);
        if (stored.All(bytes => bytes is not null))
        {
            return [.. stored.OfType<byte[]>()];
        }

        const string Owned = "SELECT created_ticks FROM twin.stream_owners WHERE run_id = ? AND NOT deleting";
        var owners = await database.UseAsync(session => session.QueryAsync<long>(Owned, run.Id));
        return owners.Contains(run.CreatedTicks) ? throw StoreErrors.DayOutOfOrder(day, firstHome) : null;
    }
}
