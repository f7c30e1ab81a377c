using Twin.Contracts;
using Twin.Definitions;

namespace Twin.Ledger.Accounts;

/// <summary>One home's running totals, folded from its events.</summary>
internal sealed record HomeAccount
{
    private static readonly BatteryState NoBattery = new(0, 0, 0, 0, 0, 0, []);

    public static HomeAccount Empty { get; } = new();

    /// <summary>At the run's start.</summary>
    public BatteryState FirstBattery { get; init; } = NoBattery;

    /// <summary>As last booked.</summary>
    public BatteryState Battery { get; init; } = NoBattery;

    public byte[] Chain { get; init; } = [];

    public Totals Totals { get; init; }

    /// <summary>The peaks that count so far this month, highest first.</summary>
    public double[] MonthPeaksKw { get; init; } = [];

    /// <summary>One less the losses, at the end of each whole year.</summary>
    public double[] HealthByYear { get; init; } = [];

    /// <summary>The day on which the battery reached its end of life.</summary>
    public int? EndOfLifeDay { get; init; }

    /// <summary>Whether the last step bought energy on the road, so that a trip across midnight counts once.</summary>
    public bool ChargingInPublic { get; init; }

    public static HomeAccount Read(BinaryReader reader) =>
        new()
        {
            FirstBattery = ReadBattery(reader),
            Battery = ReadBattery(reader),
            Chain = reader.ReadValues<byte>(),
            Totals = reader.ReadValues<double>() is var sums
                ? new(sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7], sums[8], sums[9])
                : default,
            MonthPeaksKw = reader.ReadValues<double>(),
            HealthByYear = reader.ReadValues<double>(),
            EndOfLifeDay = reader.ReadInt32() is >= 0 and var day ? day : null,
            ChargingInPublic = reader.ReadBoolean(),
        };

    public void Write(BinaryWriter writer)
    {
        var totals = Totals;
        Write(writer, FirstBattery);
        Write(writer, Battery);
        writer.WriteValues<byte>(Chain);
        writer.WriteValues(
            totals.NetEnergyCostEur,
            totals.CapacityChargeEur,
            totals.PublicChargeEur,
            totals.ImportKwh,
            totals.ExportKwh,
            totals.ShortfallKwh,
            totals.MissedPickups,
            totals.PublicChargeTrips,
            totals.PeakImportKw,
            totals.PeakExportKw
        );
        writer.WriteValues<double>(MonthPeaksKw);
        writer.WriteValues<double>(HealthByYear);
        writer.Write(EndOfLifeDay ?? -1);
        writer.Write(ChargingInPublic);
    }

    private static void Write(BinaryWriter writer, BatteryState battery)
    {
        writer.WriteValues(
            battery.Soe,
            battery.CapacityKwh,
            battery.CalendarLoss,
            battery.CycleLoss,
            battery.EquivalentFullCycles,
            battery.AgeHours
        );
        writer.WriteValues<double>(battery.Memory);
    }

    private static BatteryState ReadBattery(BinaryReader reader)
    {
        var values = reader.ReadValues<double>();
        return new(values[0], values[1], values[2], values[3], values[4], values[5], reader.ReadValues<double>());
    }
}

internal record struct Totals(
    double NetEnergyCostEur,
    double CapacityChargeEur,
    double PublicChargeEur,
    double ImportKwh,
    double ExportKwh,
    double ShortfallKwh,
    double MissedPickups,
    double PublicChargeTrips,
    double PeakImportKw,
    double PeakExportKw
);
