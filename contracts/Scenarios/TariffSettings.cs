namespace Twin.Contracts;

internal sealed record TariffSettings
{
    public double Vat { get; init; } = 0.25;

    public double FeesEurPerKwh { get; init; } = 0.0498;

    public double MonthlyEur { get; init; } = 4.09;

    public double V2gPriceRatio { get; init; } = 1;

    public PriceBasis V2gPriceBasis { get; init; } = PriceBasis.Spot;

    /// <summary>When a day's prices become known, on the market's clock the day before. Null: all are known.</summary>
    public TimeOnly? PublishedAt { get; init; }

    public string MarketTimeZone { get; init; } = "Europe/Brussels";

    public double PublicEurPerKwh { get; init; } = 0.55;

    /// <summary>Fees on top of <see cref="FeesEurPerKwh"/>, before VAT. Every one that matches a step is added.</summary>
    public IReadOnlyList<TimeOfUseFee> TimeOfUse { get; init; } = [];

    public CapacitySettings Capacity { get; init; } = new();
}

internal sealed record CapacitySettings
{
    public double EurPerKwMonth { get; init; }

    public int Peaks { get; init; } = 3;

    /// <summary>The first that matches an hour weights it; other hours count in full.</summary>
    public IReadOnlyList<HourWeight> Weights { get; init; } = [];
}

/// <summary>Hours on the local clock. <c>To</c> is excluded and may lie past midnight; equal times mean all day.</summary>
internal abstract record ClockWindow
{
    public TimeOnly From { get; init; }

    public TimeOnly To { get; init; }

    /// <summary>Empty means every day.</summary>
    public IReadOnlyList<DayOfWeek> Weekdays { get; init; } = [];

    /// <summary>1 to 12; empty means every month.</summary>
    public IReadOnlyList<int> Months { get; init; } = [];
}

internal sealed record TimeOfUseFee : ClockWindow
{
    public double EurPerKwh { get; init; }
}

internal sealed record HourWeight : ClockWindow
{
    public double Weight { get; init; } = 1;
}
