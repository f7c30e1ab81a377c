using System.Runtime.Serialization;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Ledger.Accounts;

/// <summary>A day of which the first <paramref name="Count"/> steps are settled, before its settings change.</summary>
/// <param name="Events">Each home's whole day, encoded.</param>
internal sealed record PinnedDay(int Count, byte[][] Events, FeederFlexibility[] Flexibility)
{
    /// <summary>Those steps as plain values, for the ring.</summary>
    [IgnoreDataMember]
    public PinnedSteps Steps => Pinning.First(Count, Events.Select(bytes => HomeDayCodec.Decode(bytes)), Flexibility);
}
