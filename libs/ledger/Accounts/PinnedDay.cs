using Twin.Contracts;
using Twin.Definitions;

namespace Twin.Ledger.Accounts;

/// <summary>The part of a day that is settled before its settings change.</summary>
internal sealed record PinnedDay(PinnedSteps Steps, FeederFlexibility[] Flexibility)
{
    public static PinnedDay Read(BinaryReader reader) =>
        new(
            new(reader.ReadInt32(), reader.ReadEach(reader.ReadValues<byte>)),
            reader.ReadEach(() => FeederSeries.Read(reader))
        );

    public void Write(BinaryWriter writer)
    {
        writer.Write(Steps.Count);
        writer.WriteEach(Steps.Events, bytes => writer.WriteValues<byte>(bytes));
        writer.WriteEach(Flexibility, feeder => FeederSeries.Write(writer, feeder));
    }

    /// <summary>The pinned steps' flexibility, followed by the rest of the day's.</summary>
    public FeederFlexibility[] Before(FeederFlexibility[] rest)
    {
        double[] Joined(double[] pinned, double[] later) =>
            [.. pinned.AsSpan(0, Steps.Count), .. later.AsSpan(Steps.Count)];

        return
        [
            .. Flexibility.Zip(rest, (pinned, later) =>
                FeederSeries.Spliced(later, series => Joined(series(pinned), series(later)))
            ),
        ];
    }
}
