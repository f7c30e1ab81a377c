using System.Runtime.Serialization;
using Twin.Contracts;
using Twin.Tariffs;

namespace Twin.Ledger.Accounts;

/// <summary>One home's running totals, folded from its events. Members are stored by name.</summary>
internal sealed record HomeAccount
{
    private static readonly BatteryState NoBattery = new(0, 0, 0, 0, 0, 0, []);

    public static HomeAccount Empty { get; } = new();

    /// <summary>At the run's start.</summary>
    public BatteryState FirstBattery { get; init; } = NoBattery;

    /// <summary>As last booked.</summary>
    public BatteryState Battery { get; init; } = NoBattery;

    [IgnoreDataMember]
    public bool HasCar => FirstBattery.CapacityKwh > 0;

    public byte[] Chain { get; init; } = [];

    public Totals Totals { get; init; }

    public MonthSoFar Month { get; init; } = MonthSoFar.New;

    /// <summary>One less the losses, at the end of each whole year.</summary>
    public double[] HealthByYear { get; init; } = [];

    /// <summary>The day on which the battery reached its end of life.</summary>
    public int? EndOfLifeDay { get; init; }

    /// <summary>Whether the last step bought energy on the road, so that a trip across midnight counts once.</summary>
    public bool ChargingInPublic { get; init; }

    /// <summary>Null for a home without backup.</summary>
    public HoldOut? HoldOut { get; init; }
}

/// <summary>
/// Sums and peaks over the booked days. Members are stored by name, and one that was not stored is 0.
/// </summary>
internal record struct Totals
{
    public double NetEnergyCostEur { get; set; }

    public double CapacityChargeEur { get; set; }

    public double PublicChargeEur { get; set; }

    /// <summary>Of energy and peaks. The fixed parts follow from the period alone.</summary>
    public Revenue Revenue { get; set; }

    public double LoadKwh { get; set; }

    public double ReserveHeldEur { get; set; }

    public double UnservedKwh { get; set; }

    public double ImportKwh { get; set; }

    public double ExportKwh { get; set; }

    public double ShortfallKwh { get; set; }

    public double MissedPickups { get; set; }

    public double PublicChargeTrips { get; set; }

    public double PeakImportKw { get; set; }

    public double PeakExportKw { get; set; }

    public double DischargedKwh { get; set; }

    public double DischargingHours { get; set; }
}
