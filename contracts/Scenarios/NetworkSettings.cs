namespace Twin.Contracts;

/// <summary>How a run's network is loaded and judged. Without a network they do nothing.</summary>
internal sealed record NetworkSettings
{
    [Setting("The lowest voltage at a home, phase to neutral, as a step's mean.", 0, 1000)]
    public double MinVolts { get; init; } = 207;

    [Setting("The highest voltage at a home, phase to neutral, as a step's mean.", 0, 1000)]
    public double MaxVolts { get; init; } = 253;

    [Setting("The source's voltage over its rated one; none takes the file's.", 0.5, 1.5)]
    public double? SourcePu { get; init; }

    [Setting("The power factor of a house's own load. Cars and roofs have 1.", 0.5, 1)]
    public double PowerFactor { get; init; } = 0.97;

    [Setting("The rating of every low-voltage cable; none takes the file's.", 1, 100_000)]
    public double? CableAmps { get; init; }
}
