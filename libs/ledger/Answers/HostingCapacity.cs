namespace Twin.Ledger.Answers;

/// <summary>What <c>twin hosting --json</c> prints: how many cars a feeder takes under each way of charging.</summary>
/// <param name="CoordinationCostEur">
/// Per home, with a car at every home: the final cost when coordinated, less that when each car plans alone.
/// </param>
internal sealed record HostingCapacity(HostingCase[] Cases, int Homes, double CoordinationCostEur, string[] Warnings);

/// <param name="Name">uncontrolled, alone or coordinated.</param>
/// <param name="EvShare">The greatest share of homes with a car up to which no limit is passed.</param>
/// <param name="LimitedBy">What gives way at the next share; null where every home can have a car.</param>
/// <param name="FailsWithoutCars">The houses and their roofs pass that limit by themselves.</param>
/// <param name="AllCars">The run with a car at every home.</param>
/// <param name="Trials">Every share that was run, rising.</param>
internal sealed record HostingCase(
    string Name,
    double EvShare,
    Limit? LimitedBy,
    int Cars,
    bool FailsWithoutCars,
    StudiedRun AllCars,
    HostingTrial[] Trials
)
{
    public const string Uncontrolled = "uncontrolled";
    public const string Alone = "alone";
    public const string Coordinated = "coordinated";
}

/// <param name="Passed">Empty where the feeder takes these cars.</param>
internal sealed record HostingTrial(double EvShare, int Cars, double PeakImportKw, double PeakExportKw, Limit[] Passed);
