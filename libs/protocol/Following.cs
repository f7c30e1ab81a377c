using Twin.Storage;

namespace Twin.Protocol;

internal static class Following
{
    /// <summary>Returns when the run has finished, and throws if it fails or is cancelled.</summary>
    /// <param name="show">Hears the share of its days that are booked.</param>
    public static async Task FollowAsync(this IRuns runs, string runId, Action<double> show, CancellationToken stop)
    {
        await foreach (var progress in runs.WatchAsync(runId, stop))
        {
            show((double)progress.HomeDaysBooked / progress.HomeDays);
            if (progress.Status is RunStatus.Failed or RunStatus.Cancelled)
            {
                throw new InvalidOperationException(
                    progress.Error is null ? $"Run {runId} was cancelled." : $"Run {runId} failed: {progress.Error}"
                );
            }
        }
    }
}
