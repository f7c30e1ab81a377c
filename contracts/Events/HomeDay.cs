namespace Twin.Contracts;

/// <summary>The stored event: one local day of one home, holding every step.</summary>
/// <param name="Day">Counted from the run's first, and so the event's place in its stream.</param>
/// <param name="Chain">SHA-256 over the previous day's chain, this day's prices and these values.</param>
internal sealed record HomeDay(int Day, BatteryState Opening, StepFacts[] Steps, BatteryState Closing, byte[] Chain);

/// <summary>What happened in one step. Energy is in kWh on the house side; the battery's values hold at the step's end.</summary>
internal readonly record struct StepFacts
{
    public bool PluggedIn { get; init; }

    /// <summary>The stay ends with this step.</summary>
    public bool Pickup { get; init; }

    public double LoadKwh { get; init; }

    /// <summary>Available, before curtailment.</summary>
    public double PvKwh { get; init; }

    /// <summary>Into the charger when positive, out of it when negative.</summary>
    public double VehicleKwh { get; init; }

    public double PvCurtailedKwh { get; init; }

    public double DrivenKm { get; init; }

    public double PublicChargeKwh { get; init; }

    /// <summary>Missing from the target at a pickup, in the battery.</summary>
    public double ShortfallKwh { get; init; }

    public double Soe { get; init; }

    public double CapacityKwh { get; init; }

    /// <summary>A share of the new capacity, over the battery's whole life.</summary>
    public double CalendarLoss { get; init; }

    /// <summary>A share of the new capacity, over the battery's whole life.</summary>
    public double CycleLoss { get; init; }

    /// <summary>Over the battery's whole life.</summary>
    public double EquivalentFullCycles { get; init; }
}

/// <summary>A battery between two days. Losses and cycles are as in <see cref="StepFacts"/>.</summary>
/// <param name="Memory">Running values of the aging model, which only the twin reads.</param>
internal sealed record BatteryState(
    double Soe,
    double CapacityKwh,
    double CalendarLoss,
    double CycleLoss,
    double EquivalentFullCycles,
    double AgeHours,
    double[] Memory
);
