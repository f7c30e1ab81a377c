using Twin.Contracts;
using Twin.Definitions;

namespace Twin.Ledger.Accounts;

/// <summary>One feeder over some steps: its net flow (import is positive), and what the optimizer said of them.</summary>
internal sealed record FeederSeries(double[] NetKw, FeederFlexibility Flexibility)
{
    /// <summary>A cohort's feeders over one day, as stored.</summary>
    public static byte[] Encode(FeederSeries[] feeders) => Binary.Bytes(writer => writer.WriteEach(feeders, feeder =>
            {
                writer.WriteValues<double>(feeder.NetKw);
                Write(writer, feeder.Flexibility);
            }));

    public static FeederSeries[] Decode(byte[] day) =>
        Binary.Parse(day, reader => reader.ReadEach(() => new FeederSeries(reader.ReadValues<double>(), Read(reader))));

    /// <summary>Each of a cohort's feeders over all its stored days.</summary>
    public static FeederSeries[] Join(IEnumerable<byte[]> storedDays)
    {
        var days = storedDays.Select(Decode).ToList();
        return
        [
            .. Enumerable
                .Range(0, days.FirstOrDefault()?.Length ?? 0)
                .Select(feeder => new FeederSeries(
                    [.. days.SelectMany(day => day[feeder].NetKw)],
                    Spliced(days[^1][feeder].Flexibility, series =>
                        [.. days.SelectMany(day => series(day[feeder].Flexibility))]
                    )
                )),
        ];
    }

    /// <summary>Puts each series together from those of several parts, of which <paramref name="last"/> is the last.</summary>
    public static FeederFlexibility Spliced(
        FeederFlexibility last,
        Func<Func<FeederFlexibility, double[]>, double[]> splice
    ) =>
        new(
            splice(part => part.UpKw),
            splice(part => part.DownKw),
            splice(part => part.DeniedKwh),
            splice(part => part.ReliefKw),
            last.BaselineSoe
        );

    // On most days no limit denies anything and no window is near, so a series of zeros is stored empty.
    public static void Write(BinaryWriter writer, FeederFlexibility flexibility)
    {
        writer.WriteValues<double>(flexibility.UpKw);
        writer.WriteValues<double>(flexibility.DownKw);
        writer.WriteValues<double>(flexibility.DeniedKwh.ContainsAnyExcept(0) ? flexibility.DeniedKwh : []);
        writer.WriteValues<double>(flexibility.ReliefKw.ContainsAnyExcept(0) ? flexibility.ReliefKw : []);
        writer.WriteValues<double>(flexibility.BaselineSoe);
    }

    public static FeederFlexibility Read(BinaryReader reader)
    {
        var upKw = reader.ReadValues<double>();
        double[] OrZeros() => reader.ReadValues<double>() is { Length: > 0 } values ? values : new double[upKw.Length];

        return new(upKw, reader.ReadValues<double>(), OrZeros(), OrZeros(), reader.ReadValues<double>());
    }
}
