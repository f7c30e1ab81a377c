namespace Twin.Contracts;

/// <summary>How a study weighs a yearly gain against what it takes to get it. No run depends on these.</summary>
internal sealed record EconomicsSettings
{
    [Setting("What a home pays once for a study's gain, such as a two-way charger's extra price.", 0, 1_000_000)]
    public double InvestmentEur { get; init; } = 1_400;

    [Setting("For how many years a study counts the gain.", 1, 100)]
    public int Years { get; init; } = 10;

    [Setting("The yearly rate at which a study discounts the gain.", 0, 1)]
    public double DiscountRate { get; init; } = 0.04;
}
