namespace Twin.Contracts;

/// <summary>Limits are on a feeder's net flow; null is no limit.</summary>
internal sealed record FeederSettings
{
    [Setting("How many homes share a feeder.", 1, 500)]
    public int Homes { get; init; } = 50;

    [Setting("The limit on a feeder's net import.", 0, 10_000_000)]
    public double? ImportLimitKw { get; init; }

    [Setting("The limit on a feeder's net export.", 0, 10_000_000)]
    public double? ExportLimitKw { get; init; }

    [Setting("Other limits for a time, as in a demand-response call.")]
    public IReadOnlyList<FeederWindow> Windows { get; init; } = [];

    [Setting("Times without power, which no plan knows beforehand.")]
    public IReadOnlyList<FeederOutage> Outages { get; init; } = [];

    [Setting("False lets each home plan alone, and only measures the feeder against its limits.")]
    public bool Coordinated { get; init; } = true;
}

/// <summary>
/// Other limits for a time, as in a demand-response call. Times are as in <see cref="PeriodSettings"/>; a null limit
/// stays as it is.
/// </summary>
internal sealed record FeederWindow
{
    [Setting("The first instant, in ISO 8601.", Required = true)]
    public string Start { get; init; } = "";

    [Setting("The end, which is excluded.", Required = true)]
    public string End { get; init; } = "";

    [Setting("The import limit meanwhile; none leaves it as it is.", 0, 10_000_000)]
    public double? ImportLimitKw { get; init; }

    [Setting("The export limit meanwhile; none leaves it as it is.", 0, 10_000_000)]
    public double? ExportLimitKw { get; init; }

    [Setting("The most that each car may charge with meanwhile, coordinated or not.", 0, 1_000)]
    public double? ChargerLimitKw { get; init; }
}

/// <summary>A time in which nothing crosses any meter. Times are as in <see cref="PeriodSettings"/>.</summary>
internal sealed record FeederOutage
{
    [Setting("The first instant, in ISO 8601.", Required = true)]
    public string Start { get; init; } = "";

    [Setting("The end, which is excluded.", Required = true)]
    public string End { get; init; } = "";
}
