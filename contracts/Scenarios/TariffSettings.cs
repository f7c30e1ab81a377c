namespace Twin.Contracts;

internal sealed record TariffSettings
{
    [Setting("A tariff that comes with Twin. It sets the currency, VAT, holidays and parts.")]
    public string? Use { get; init; }

    [Setting("The currency of the parts' prices, and of tables and pages.")]
    public string Currency { get; init; } = "EUR";

    [Setting("The days that a window's holidays means: countries, dates and yearly days.")]
    public IReadOnlyList<string> Holidays { get; init; } = [];

    [Setting("The lines of the bill. With any, the fees, V2G price and capacity charge below are not billed.")]
    public IReadOnlyList<TariffPart> Parts { get; init; } = [];

    [Setting("VAT on purchases, as a share.", 0, 1)]
    public double Vat { get; init; } = 0.25;

    [Setting("Fees and taxes on each kWh bought, before VAT.", -10, 10)]
    public double FeesEurPerKwh { get; init; } = 0.0498;

    [Setting("The fixed monthly fee.", 0, 100_000)]
    public double MonthlyEur { get; init; } = 4.09;

    [Setting("What V2G earns, as a multiple of its price basis.", 0, 100)]
    public double V2gPriceRatio { get; init; } = 1;

    [Setting("The price that V2G is paid by.")]
    public PriceBasis V2gPriceBasis { get; init; } = PriceBasis.Spot;

    [Setting("When a day's prices become known, on the market's clock the day before; none means all are known.")]
    public TimeOnly? PublishedAt { get; init; }

    [Setting("The IANA zone of the market's clock.")]
    public string MarketTimeZone { get; init; } = "Europe/Brussels";

    [Setting("The price of charging away from home.", 0, 100)]
    public double PublicEurPerKwh { get; init; } = 0.55;

    [Setting("Further fees by the local clock, before VAT. Every one that matches a step is added.")]
    public IReadOnlyList<TimeOfUseFee> TimeOfUse { get; init; } = [];

    public CapacitySettings Capacity { get; init; } = new();
}

internal sealed record CapacitySettings
{
    [Setting("The monthly charge on the mean peak, VAT included.", 0, 10_000)]
    public double EurPerKwMonth { get; init; }

    [Setting("How many of a month's highest hours, one a day, make the mean.", 1, 31)]
    public int Peaks { get; init; } = 3;

    [Setting("Weights on hours. The first that matches counts; other hours count in full.")]
    public IReadOnlyList<HourWeight> Weights { get; init; } = [];
}

/// <summary>Times on the local clock and calendar. It holds where all that it names does.</summary>
internal record ClockWindow
{
    [Setting("The start, on the local clock.", 0, 24)]
    public TimeOnly From { get; init; }

    [Setting("The end, which is excluded and may lie past midnight. Equal times mean all day.", 0, 24)]
    public TimeOnly To { get; init; }

    [Setting("The days on which it holds; empty means all.")]
    public IReadOnlyList<DayOfWeek> Weekdays { get; init; } = [];

    /// <summary>1 to 12; empty means every month.</summary>
    [Setting("The months in which it holds; empty means all.")]
    public IReadOnlyList<int> Months { get; init; } = [];

    [Setting("True holds only on the tariff's holidays, and false never on them.")]
    public bool? Holidays { get; init; }

    [Setting("The first date on which it holds.")]
    public DateOnly? Start { get; init; }

    [Setting("The first date on which it no longer holds.")]
    public DateOnly? End { get; init; }
}

internal sealed record TimeOfUseFee : ClockWindow
{
    [Setting("The fee, before VAT.", -10, 10, Required = true)]
    public double EurPerKwh { get; init; }
}

internal sealed record HourWeight : ClockWindow
{
    [Setting("The factor on the hour's mean import.", 0, 100, Required = true)]
    public double Weight { get; init; } = 1;
}
