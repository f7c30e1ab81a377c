using Twin.Contracts;
using Twin.Hosting;

namespace Twin.Coordinator.Runs;

/// <summary>Asks the battery twin to change the homes' streams, in batches that each take a moment.</summary>
internal sealed class HomeStreams(IMessenger messenger)
{
    private const string Service = "battery-twin";
    private const int EventsPerCopy = 4000;

    /// <summary>Copies the first days of some homes, up to the first that the parent lacks. Returns how many.</summary>
    public async Task<int> CopyAsync(string parentId, RunKey fork, int firstHome, int homes, int days)
    {
        var copied = 0;
        while (copied < days)
        {
            var batchDays = Math.Clamp(EventsPerCopy / homes, 1, days - copied);
            var request = new CopyDays(parentId, fork, firstHome, homes, copied, batchDays);
            var answer = await messenger.AskAsync<CopyDays, DaysCopied>(Service, request);
            copied += answer.Days;
            if (answer.Days < batchDays)
            {
                break;
            }
        }

        return copied;
    }

    public async Task DeleteAsync(RunKey run, CancellationToken cancellation)
    {
        StreamsDeleted answer;
        do
        {
            answer = await messenger.AskAsync<DeleteStreams, StreamsDeleted>(Service, new(run), cancellation);
        } while (!answer.All);
    }
}
