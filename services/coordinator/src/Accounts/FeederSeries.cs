using Twin.Contracts;
using Twin.Coordinator.Definitions;

namespace Twin.Coordinator.Accounts;

/// <summary>One feeder over some steps: its net flow (import is positive), and how much more or less it could have drawn.</summary>
internal sealed record FeederSeries(double[] NetKw, double[] UpKw, double[] DownKw)
{
    public FeederFlexibility Flexibility => new(UpKw, DownKw);

    /// <summary>A cohort's feeders over one day, as stored.</summary>
    public static byte[] Encode(FeederSeries[] feeders) => Binary.Bytes(writer => writer.WriteEach(feeders, feeder =>
    {
        writer.WriteValues<double>(feeder.NetKw);
        writer.WriteValues<double>(feeder.UpKw);
        writer.WriteValues<double>(feeder.DownKw);
    }));

    public static FeederSeries[] Decode(byte[] day) =>
        Binary.Parse(day, reader => reader.ReadEach(() => new FeederSeries(reader.ReadValues<double>(), reader.ReadValues<double>(), reader.ReadValues<double>())));

    /// <summary>Each of a cohort's feeders over all its stored days.</summary>
    public static FeederSeries[] Join(IEnumerable<byte[]> storedDays)
    {
        var days = storedDays.Select(Decode).ToList();
        double[] Joined(int feeder, Func<FeederSeries, double[]> part) => [.. days.SelectMany(day => part(day[feeder]))];

        return [.. Enumerable.Range(0, days.FirstOrDefault()?.Length ?? 0)
            .Select(feeder => new FeederSeries(Joined(feeder, day => day.NetKw), Joined(feeder, day => day.UpKw), Joined(feeder, day => day.DownKw)))];
    }
}
