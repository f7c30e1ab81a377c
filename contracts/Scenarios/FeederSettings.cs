namespace Twin.Contracts;

/// <summary>Limits are on a feeder's net flow; null is no limit.</summary>
internal sealed record FeederSettings
{
    public int Homes { get; init; } = 50;

    public double? ImportLimitKw { get; init; }

    public double? ExportLimitKw { get; init; }

    public IReadOnlyList<FeederWindow> Windows { get; init; } = [];

    /// <summary>False lets each home plan alone, and only measures the feeder against its limits.</summary>
    public bool Coordinated { get; init; } = true;
}

/// <summary>Other limits for a time, as in a demand-response call. Times are as in <see cref="PeriodSettings"/>; a null limit stays as it is.</summary>
internal sealed record FeederWindow
{
    public string Start { get; init; } = "";

    public string End { get; init; } = "";

    public double? ImportLimitKw { get; init; }

    public double? ExportLimitKw { get; init; }
}
