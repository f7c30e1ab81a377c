namespace Twin.Contracts;

/// <summary>The stored event: one local day of one home, holding every step.</summary>
/// <param name="Day">Counted from the run's first, and so the event's place in its stream.</param>
/// <param name="Chain">SHA-256 over the previous day's chain, this day's prices and these values.</param>
internal sealed record HomeDay(int Day, BatteryState Opening, StepFacts[] Steps, BatteryState Closing, byte[] Chain)
{
    /// <summary>Those of the <see cref="StepValues"/> that this day has, in order of name.</summary>
    public NamedSeries[] Values { get; init; } = [];

    /// <summary>In the event of each feeder's first home. Events of format 1 have none.</summary>
    public FeederAnnex? Annex { get; init; }
}

/// <summary>
/// Numbers under a name, as a rule one for each step of a day. NaN stands for a step without a value.
/// </summary>
internal sealed record NamedSeries(string Name, double[] Numbers);

/// <summary>
/// What was said of a whole feeder's day, and follows from no home's steps. It has a seal of its own, which binds it to
/// its event but does not enter the home's chain, so the digest is a matter of the homes alone.
/// </summary>
/// <param name="Series">The <see cref="FeederFlexibility"/>, in order of name.</param>
/// <param name="Warnings">Those that the cohort raises for the first time; only its first feeder has any.</param>
internal sealed record FeederAnnex(NamedSeries[] Series, string[] Warnings, byte[] Seal);

/// <summary>
/// What happened in one step of any home. Energy is in kWh on the house side; the battery's values hold at the step's
/// end. Every seal covers exactly these, so a further value goes into <see cref="StepValues"/>.
/// </summary>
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
