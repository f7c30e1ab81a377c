namespace Twin.Storage;

/// <summary>
/// One stream for each home of a run, and in it one encoded event for each day. Anyone may read them.
/// </summary>
internal interface IEventStore
{
    /// <summary>A day of consecutive homes, with null where a stream lacks it.</summary>
    Task<byte[]?[]> ReadDayAsync(string runId, int day, int firstHome, int homes);

    /// <summary>Consecutive days of one home, with null where the stream lacks one.</summary>
    Task<byte[]?[]> ReadStreamAsync(string runId, int home, int firstDay, int days);
}
