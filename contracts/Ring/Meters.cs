namespace Twin.Contracts;

/// <summary>
/// The inputs around a day. Each series holds <paramref name="History"/> steps before the day, the day, and
/// <paramref name="Future"/> steps after it.
/// </summary>
/// <param name="History">What the forecaster looks back on: up to a week, and no further than the run's start.</param>
/// <param name="Future">Zero, except for a perfect forecast: then to the horizon or the run's end.</param>
/// <param name="LoadsKwh">The distinct meter files of the cohort, unscaled.</param>
/// <param name="LoadOfHome">
/// For each home, its place in <paramref name="LoadsKwh"/>. Null when the load is generated.
/// </param>
internal sealed record MeterOrder(
    int History,
    int Future,
    double[][] LoadsKwh,
    int[]? LoadOfHome,
    double[] IrradianceWPerM2
);

/// <summary>What the meters show, over the same steps as <see cref="MeterOrder"/>.</summary>
/// <param name="LoadKwh">For each home, scaled.</param>
/// <param name="PvKwh">For each home, over the day alone.</param>
internal sealed record Readings(int History, double[][] LoadKwh, double[] IrradianceWPerM2, double[][] PvKwh);

/// <summary>One home's measured load and available PV, for each step of the day.</summary>
internal sealed record MeterDay(double[] LoadKwh, double[] PvKwh);
