using Twin.Ledger.Answers;

namespace Twin.Reports;

/// <summary>What reports read of finished runs, here or on a server.</summary>
internal interface IStories
{
    Task<RunStory> ReadAsync(string runId);

    /// <param name="part">Null for the one that holds the feeder's worst step.</param>
    Task<FeederLoad> FeederAsync(string runId, int feeder, int? part);
}
