using Twin.Contracts;

namespace Twin.Storage;

/// <summary>Changes the homes' streams. It is the battery twin's alone, which the architecture test holds.</summary>
internal interface IEventWriter
{
    /// <summary>Appends a day to the streams of consecutive homes in one transaction.</summary>
    /// <returns>
    /// What they now hold for it: the given events, or the earlier ones where the day was stored before. Null when the
    /// streams are deleted, or belong to another run of this id.
    /// </returns>
    /// <exception cref="InvalidOperationException">A stream does not end with the day before.</exception>
    Task<byte[][]?> AppendDayAsync(RunKey run, int day, int firstHome, byte[][] events);

    /// <summary>Deletes as many of a run's streams as one short transaction can. True when none is left.</summary>
    Task<bool> DeleteBatchAsync(RunKey run);
}
