using Twin.Contracts;
using Twin.Coordinator.Definitions;

namespace Twin.Coordinator.Accounts;

/// <summary>The part of a day that is settled before its settings change.</summary>
internal sealed record PinnedDay(PinnedSteps Steps, FeederFlexibility[] Flexibility)
{
    public static PinnedDay Read(BinaryReader reader) => new(
        new(reader.ReadInt32(), reader.ReadEach(reader.ReadValues<byte>)),
        reader.ReadEach(() => new FeederFlexibility(reader.ReadValues<double>(), reader.ReadValues<double>())));

    public void Write(BinaryWriter writer)
    {
        writer.Write(Steps.Count);
        writer.WriteEach(Steps.Events, bytes => writer.WriteValues<byte>(bytes));
        writer.WriteEach(Flexibility, feeder =>
        {
            writer.WriteValues<double>(feeder.UpKw);
            writer.WriteValues<double>(feeder.DownKw);
        });
    }

    /// <summary>The pinned steps' flexibility, followed by the rest of the day's.</summary>
    public FeederFlexibility[] Before(FeederFlexibility[] rest)
    {
        double[] Joined(double[] pinned, double[] later) => [.. pinned.AsSpan(0, Steps.Count), .. later.AsSpan(Steps.Count)];

        return [.. Flexibility.Zip(rest, (pinned, later) => new FeederFlexibility(Joined(pinned.UpKw, later.UpKw), Joined(pinned.DownKw, later.DownKw)))];
    }
}
