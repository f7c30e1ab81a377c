using Twin.Storage;

namespace Twin.Protocol;

/// <param name="Error">Why a failed run failed.</param>
internal sealed record RunProgress(string RunId, RunStatus Status, long HomeDaysBooked, long HomeDays, string? Error)
{
    public bool HasEnded => Status is RunStatus.Finished or RunStatus.Failed or RunStatus.Cancelled;
}
