namespace Twin.Contracts;

/// <summary>Where each home's stream stands at the day's start.</summary>
/// <param name="Chains">The previous day's; empty before the first.</param>
/// <param name="PricesHash">Binds the day's prices into each chain, since events do not repeat them.</param>
/// <param name="TempC">The air temperature in each step of the day and the one after it; null without a series.</param>
/// <param name="Pinned">Where settings change within the day, the steps before the change.</param>
/// <param name="Draft">Settings change later in this day, so the twin answers but stores nothing.</param>
internal sealed record BookingOrder(
    BatteryState[] Batteries,
    byte[][] Chains,
    byte[] PricesHash,
    double[]? TempC,
    PinnedSteps? Pinned,
    bool Draft
);

/// <summary>The first <paramref name="Count"/> steps of each encoded <see cref="HomeDay"/> are taken over as they are; planning starts after them.</summary>
internal sealed record PinnedSteps(int Count, byte[][] Events);
