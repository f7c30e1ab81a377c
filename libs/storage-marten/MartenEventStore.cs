using JasperFx.Events;
using Marten;

namespace Twin.Storage.Marten;

/// <summary>A Marten stream for each home of a run. Day <c>d</c> is the event of version <c>d + 1</c>.</summary>
internal sealed class MartenEventStore(Database database) : IEventStore
{
    public async Task<byte[][]> AppendDayAsync(string runId, int day, int firstHome, byte[][] events)
    {
        try
        {
            return await database.UseAsync(async session =>
            {
                // A day still on its way when its run was deleted must not start streams that nothing would ever remove.
                if (day == 0 && await Database.HoldRunAsync(session, runId) is null)
                {
                    throw StoreErrors.NoSuchRun(runId);
                }

                for (var i = 0; i < events.Length; i++)
                {
                    session.Events.Append(
                        Keys.Home(runId, firstHome + i),
                        expectedVersion: day + 1,
                        new HomeDayBooked(events[i])
                    );
                }

                await session.SaveChangesAsync();
                return events;
            });
        }
        catch (Exception error) when (Database.IsConflict(error))
        {
            byte[][] stored = [.. (await ReadDayAsync(runId, day, firstHome, events.Length)).OfType<byte[]>()];
            return stored.Length == events.Length ? stored : throw StoreErrors.DayOutOfOrder(day, firstHome);
        }
    }

    public Task<byte[]?[]> ReadDayAsync(string runId, int day, int firstHome, int homes) =>
        database.UseAsync(async session =>
        {
            var (streams, version) = (
                Enumerable.Range(firstHome, homes).Select(home => Keys.Home(runId, home)).ToArray(),
                day + 1L
            );
            var found = (
                await session
                    .Events.QueryAllRawEvents()
                    .Where(stored => stored.StreamKey.IsOneOf(streams) && stored.Version == version)
                    .ToListAsync()
            ).ToDictionary(stored => stored.StreamKey!, Encoded);
            return Array.ConvertAll(streams, stream => found.GetValueOrDefault(stream));
        });

    public Task<byte[]?[]> ReadStreamAsync(string runId, int home, int firstDay, int days) =>
        database.UseAsync(async session =>
        {
            var events = new byte[]?[days];
            foreach (
                var stored in days == 0
                    ? []
                    : await session.Events.FetchStreamAsync(
                        Keys.Home(runId, home),
                        version: firstDay + days,
                        fromVersion: firstDay + 1
                    )
            )
            {
                events[stored.Version - 1 - firstDay] = Encoded(stored);
            }

            return events;
        });

    // An event that has lost its bytes reads as a damaged one, which `verify` can name.
    private static byte[] Encoded(IEvent stored) => (stored.Data as HomeDayBooked)?.Encoded ?? [];
}
