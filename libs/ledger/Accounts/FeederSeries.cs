using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;

namespace Twin.Ledger.Accounts;

/// <summary>
/// One feeder over some steps: its net flow (import is positive), and what the services said of them.
/// </summary>
internal sealed record FeederSeries(double[] NetKw, FeederFlexibility Flexibility)
{
    private const string NetKwName = "netKw";

    /// <summary>
    /// What its homes held together; null in a run without reserves. Where these steps begin with the period's first,
    /// those of the warm-up come before them.
    /// </summary>
    public ReserveSeries? ReserveKw { get; init; }

    /// <summary>A cohort's feeders over one day, as stored: each as named series, the net flow first.</summary>
    public static byte[] Encode(FeederSeries[] feeders) =>
        StoredRecords.Write(Array.ConvertAll(feeders, feeder => feeder.Pack()));

    public static FeederSeries[] Decode(byte[] day) =>
        StoredRecords.IsFormat1(day)
            ? StoredRecords.Read(day, Format1Books.ReadFeeders)
            : Array.ConvertAll(StoredRecords.Read<byte[][]>(day), Unpack);

    /// <summary>Each of a cohort's feeders over all its stored days.</summary>
    public static FeederSeries[] Join(IEnumerable<byte[]> storedDays) => Join([.. storedDays.Select(Decode)]);

    /// <summary>Each of a cohort's feeders over all these days.</summary>
    public static FeederSeries[] Join(List<FeederSeries[]> days)
    {
        var feeders = new FeederSeries[days.Count == 0 ? 0 : days[0].Length];
        for (var feeder = 0; feeder < feeders.Length; feeder++)
        {
            var own = days.ConvertAll(day => day[feeder]);
            var stretches = own.ConvertAll(day => new Stretch<FeederFlexibility>(day.Flexibility, 0, day.NetKw.Length));
            feeders[feeder] = new(
                [.. own.SelectMany(day => day.NetKw)],
                SeriesSchema<FeederFlexibility>.Join(stretches)
            )
            {
                ReserveKw = own[0].ReserveKw is null ? null : ReserveSeries.Join(own.ConvertAll(day => day.ReserveKw!)),
            };
        }

        return feeders;
    }

    /// <summary>Every series that is not absent, under its stored name.</summary>
    public NamedSeries[] Named() =>
        [
            new(NetKwName, NetKw),
            .. SeriesSchema<FeederFlexibility>.Split(Flexibility),
            .. ReserveKw?.Named(ReserveSeries.OfFeeder) ?? [],
        ];

    private static FeederSeries Unpack(byte[] bytes)
    {
        var reader = new NumberReader(bytes);
        var series = reader.ReadSeries();
        reader.RequireEnd();
        return series is [{ Name: NetKwName, Numbers: var netKw }, ..]
            ? new(netKw, SeriesSchema<FeederFlexibility>.Assemble(series, netKw.Length))
            {
                ReserveKw = ReserveSeries.In(series, ReserveSeries.OfFeeder),
            }
            : throw new InvalidDataException("The stored data is damaged: a feeder's day lacks its net flow.");
    }

    private byte[] Pack()
    {
        var series = Named();
        var writer = new NumberWriter(new byte[NumberWriter.MostBytes(series) + 8]);
        writer.WriteSeries(series);
        return writer.ToArray();
    }
}
