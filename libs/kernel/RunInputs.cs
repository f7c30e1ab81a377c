using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>A run's inputs, read and laid on its timeline: every series has one value for each step.</summary>
/// <param name="LoadsKwh">
/// One for each place of <see cref="Meters"/>, and empty where no home follows it. None when the load is generated.
/// </param>
/// <param name="Logs">
/// One for each place of <see cref="Drivers"/>, with trips in the run's steps that overlap the run or its margins. None
/// when trips are sampled.
/// </param>
/// <param name="Warnings">What was filled, matched from another year, or is synthetic.</param>
internal sealed record RunInputs(
    Timeline Timeline,
    double[] SpotEurPerKwh,
    double[][] LoadsKwh,
    double[] IrradianceWPerM2,
    double[]? TempC,
    DriverLog[] Logs,
    InputOrigin[] Origins,
    string[] Warnings
)
{
    public SourceList Meters { get; init; } = SourceList.None;

    public SourceList Drivers { get; init; } = SourceList.None;

    /// <summary>Packed; null in a run without one.</summary>
    public byte[]? Network { get; init; }

    /// <summary>Euros for a kW over an hour; null in a run without reserves.</summary>
    public ReserveSeries? ReservePrices { get; init; }

    /// <summary>Null without a warm-up.</summary>
    public WarmUpInputs? WarmUp { get; init; }
}

/// <summary>Where an input came from.</summary>
/// <param name="Role">prices, load, irradiance, temperature or trips.</param>
/// <param name="Format">How it was read, or <c>synthetic</c>.</param>
/// <param name="Sha256">Of the file as given; null for a synthetic input.</param>
internal sealed record InputOrigin(string Role, string Name, string Format, string? Sha256);
