namespace Twin.Contracts;

/// <summary>How a fleet sells frequency reserve. A run has none unless it is given reserve prices.</summary>
internal sealed record ReserveSettings
{
    [Setting("The fleet bids this quantile of what it held in the same hour of the last 28 days.", 0, 1)]
    public double BidQuantile { get; init; } = 0.1;

    [Setting("What is bid and then not held costs so many times its price.", 0, 100)]
    public double Penalty { get; init; } = 2;

    [Setting("The share of the pay that the aggregator keeps.", 0, 1)]
    public double FeeShare { get; init; } = 0.2;

    [Setting("The share of the reserve price that plans count on, against trading, wear and the overhead.", 0, 1)]
    public double PlannedShare { get; init; } = 1;
}
