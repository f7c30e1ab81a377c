namespace Twin.Contracts;

/// <summary>Where each home's stream stands at the day's start.</summary>
/// <param name="Chains">The previous day's; empty before the first.</param>
/// <param name="PricesHashes">
/// Bind each home's prices of the day into its chain, since events do not repeat them.
/// </param>
/// <param name="TempC">The air temperature in each step of the day and the one after it; null without a series.</param>
/// <param name="Pinned">Where settings change within the day, the steps before the change.</param>
/// <param name="Draft">Settings change later in this day, so the twin answers but stores nothing.</param>
internal sealed record BookingOrder(
    BatteryState[] Batteries,
    byte[][] Chains,
    byte[][] PricesHashes,
    double[]? TempC,
    PinnedSteps? Pinned,
    bool Draft
)
{
    /// <summary>On each feeder, so that the twin knows whose events take an annex.</summary>
    public int FeederHomes { get; init; } = int.MaxValue;

    /// <summary>
    /// On the period's first day, the reserve that each feeder held in the warm-up. Its annex seals that.
    /// </summary>
    public ReserveSeries[] WarmUpReserve { get; init; } = [];

    /// <summary>The warnings that the cohort's events already hold.</summary>
    public string[] Warned { get; init; } = [];

    /// <summary>For each step of the day, whether the feeders have no power. Null on a day without an outage.</summary>
    public bool[]? Outage { get; init; }

    public bool IsOutage(int step) => Outage is not null && Outage[step];
}

/// <summary>
/// The day's first <paramref name="Count"/> steps are taken over as they are; planning starts after them.
/// </summary>
/// <param name="Feeders">Over the whole day, of which only those steps count.</param>
internal sealed record PinnedSteps(int Count, PinnedHome[] Homes, FeederFlexibility[] Feeders);

/// <summary>One home's pinned steps, as in its <see cref="HomeDay"/>.</summary>
internal sealed record PinnedHome(StepFacts[] Steps, NamedSeries[] Values);
