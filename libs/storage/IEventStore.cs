namespace Twin.Storage;

/// <summary>One stream for each home of a run, and in it one encoded event for each day.</summary>
internal interface IEventStore
{
    /// <summary>
    /// Appends a day to the streams of consecutive homes in one transaction, and returns what they now hold for it: the
    /// given events, or the earlier ones where the day was stored before.
    /// </summary>
    /// <exception cref="InvalidOperationException">A stream does not end with the day before.</exception>
    Task<byte[][]> AppendDayAsync(string runId, int day, int firstHome, byte[][] events);

    /// <summary>A day of consecutive homes, with null where a stream lacks it.</summary>
    Task<byte[]?[]> ReadDayAsync(string runId, int day, int firstHome, int homes);

    /// <summary>Consecutive days of one home, with null where the stream lacks one.</summary>
    Task<byte[]?[]> ReadStreamAsync(string runId, int home, int firstDay, int days);
}
