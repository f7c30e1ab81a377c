using JasperFx.Events;
using Marten;

namespace Twin.Storage.Marten;

/// <summary>A Marten stream for each home of a run. Day <c>d</c> is the event of version <c>d + 1</c>.</summary>
internal sealed class MartenEventStore(Database database) : IEventStore
{
    public Task<byte[]?[]> ReadDayAsync(string runId, int day, int firstHome, int homes) =>
        database.UseAsync(async session =>
        {
            var streams = Enumerable.Range(firstHome, homes).Select(home => Keys.Home(runId, home)).ToArray();
            var version = day + 1L;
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
            if (days == 0)
            {
                return events;
            }

            var stream = Keys.Home(runId, home);
            foreach (
                var stored in await session.Events.FetchStreamAsync(
                    stream,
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
