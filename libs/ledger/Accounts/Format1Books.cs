using Twin.Contracts;
using Twin.Definitions;

namespace Twin.Ledger.Accounts;

/// <summary>
/// Reads the books and the feeders' days as format 1 stored them: member after member, in this order.
/// </summary>
internal static class Format1Books
{
    /// <summary>The cohort's number, turn and days were stored beside these bytes.</summary>
    public static CohortBooks ReadBooks(Format1Reader reader) =>
        new(
            Cohort: 0,
            Turn: 0,
            DaysBooked: 0,
            Homes: reader.ReadEach(() => ReadAccount(reader)),
            Warnings: reader.ReadEach(reader.ReadString),
            BaselineSoe: reader.ReadEach(reader.ReadValues<double>),
            Pinned: reader.ReadBoolean() ? ReadPinnedDay(reader) : null
        );

    public static FeederSeries[] ReadFeeders(Format1Reader reader) =>
        reader.ReadEach(() => new FeederSeries(reader.ReadValues<double>(), ReadFlexibility(reader)));

    private static HomeAccount ReadAccount(Format1Reader reader) =>
        new()
        {
            FirstBattery = ReadBattery(reader),
            Battery = ReadBattery(reader),
            Chain = reader.ReadValues<byte>(),
            Totals = ReadTotals(reader),
            Month = new(Kwh: default, PeaksKw: [reader.ReadValues<double>()]),
            HealthByYear = reader.ReadValues<double>(),
            EndOfLifeDay = ReadOptionalDay(reader),
            ChargingInPublic = reader.ReadBoolean(),
        };

    private static BatteryState ReadBattery(Format1Reader reader)
    {
        SkipCount(reader);
        return new(
            Soe: reader.ReadDouble(),
            CapacityKwh: reader.ReadDouble(),
            CalendarLoss: reader.ReadDouble(),
            CycleLoss: reader.ReadDouble(),
            EquivalentFullCycles: reader.ReadDouble(),
            AgeHours: reader.ReadDouble(),
            Memory: reader.ReadValues<double>()
        );
    }

    private static Totals ReadTotals(Format1Reader reader)
    {
        SkipCount(reader);
        return new()
        {
            NetEnergyCostEur = reader.ReadDouble(),
            CapacityChargeEur = reader.ReadDouble(),
            PublicChargeEur = reader.ReadDouble(),
            ImportKwh = reader.ReadDouble(),
            ExportKwh = reader.ReadDouble(),
            ShortfallKwh = reader.ReadDouble(),
            MissedPickups = reader.ReadDouble(),
            PublicChargeTrips = reader.ReadDouble(),
            PeakImportKw = reader.ReadDouble(),
            PeakExportKw = reader.ReadDouble(),
        };
    }

    private static void SkipCount(Format1Reader reader) => reader.ReadInt32();

    private static int? ReadOptionalDay(Format1Reader reader)
    {
        var day = reader.ReadInt32();
        return day >= 0 ? day : null;
    }

    private static PinnedDay ReadPinnedDay(Format1Reader reader) =>
        new(
            Count: reader.ReadInt32(),
            Events: reader.ReadEach(reader.ReadValues<byte>),
            Flexibility: reader.ReadEach(() => ReadFlexibility(reader))
        );

    private static FeederFlexibility ReadFlexibility(Format1Reader reader)
    {
        var upKw = reader.ReadValues<double>();

        // A series of zeros was stored empty.
        double[] ReadOrZeros() => reader.ReadValues<double>() is { Length: > 0 } read ? read : new double[upKw.Length];

        return new(
            UpKw: upKw,
            DownKw: reader.ReadValues<double>(),
            DeniedKwh: ReadOrZeros(),
            ReliefKw: ReadOrZeros(),
            BaselineSoe: reader.ReadValues<double>()
        );
    }
}
