using System.Text.Json.Serialization;

namespace Twin.Contracts;

/// <summary>One line of a bill. Prices are in the tariff's currency, and before VAT unless the part says so.</summary>
internal sealed record TariffPart
{
    private const double MostPerKwh = 1_000_000;
    private const double MostPerMonth = 1_000_000_000;

    [Setting("What the bill calls it.")]
    public string? Name { get; init; }

    [Setting("What it is paid for.", Required = true)]
    public PartKind Kind { get; init; }

    [Setting("Who is paid it, or pays it out.")]
    public Payee Payee { get; init; }

    [Setting("Its own VAT, as a share. Otherwise the tariff's, and none on export.", 0, 1)]
    public double? Vat { get; init; }

    [Setting("True where its prices already include the VAT.")]
    public bool? VatIncluded { get; init; }

    [Setting("The windows in which it holds; none means always.")]
    public IReadOnlyList<ClockWindow> When { get; init; } = [];

    [Setting("The windows in which it does not hold.")]
    public IReadOnlyList<ClockWindow> Unless { get; init; } = [];

    [Setting("Fixed: the amount for a month.", -MostPerMonth, MostPerMonth)]
    public double? PerMonth { get; init; }

    [Setting("Import and export: the factor on the spot price.", -100, 100)]
    public double? Spot { get; init; }

    [Setting("Import and export: what is added to that for each kWh.", -MostPerKwh, MostPerKwh)]
    public double? PerKwh { get; init; }

    [Setting("Import and export: the least price of a kWh.", -MostPerKwh, MostPerKwh)]
    public double? Min { get; init; }

    [Setting("Import and export: the highest price of a kWh.", -MostPerKwh, MostPerKwh)]
    public double? Max { get; init; }

    [Setting("Import and export: it counts only where the spot price is at least this.", -MostPerKwh, MostPerKwh)]
    public double? SpotFrom { get; init; }

    [Setting("Import and export: it counts only for the month's first kWh, so many.", 0, 1_000_000_000)]
    public double? FirstKwh { get; init; }

    [Setting("Export: it counts only for the roof's energy, or only for the car's.")]
    public ExportSource? Source { get; init; }

    [Setting("Peak: the length of a period, over which import is averaged. 60 unless given.")]
    public int? Minutes { get; init; }

    [Setting("Peak: how many of a month's highest periods, one a day, make the mean. 1 unless given.", 1, 31)]
    public int? Peaks { get; init; }

    [Setting("Peak: weights on periods. The first that matches counts; other periods count in full.")]
    public IReadOnlyList<HourWeight> Weights { get; init; } = [];

    [Setting("Peak: the least that is billed.", 0, 10_000)]
    public double? LeastKw { get; init; }

    [Setting("Peak: the monthly price of each kW.", 0, MostPerMonth)]
    public double? PerKw { get; init; }

    [Setting("Peak: monthly prices by the step that the mean peak has reached, in rising order.")]
    public IReadOnlyList<PriceStep> Steps { get; init; } = [];
}

internal sealed record PriceStep
{
    [Setting("The mean peak from which the price holds.", 0, 10_000, Required = true)]
    public double FromKw { get; init; }

    [Setting("The whole price of a month in this step.", 0, 1_000_000_000, Required = true)]
    public double PerMonth { get; init; }
}

[JsonConverter(typeof(JsonStringEnumConverter<PartKind>))]
internal enum PartKind
{
    [JsonStringEnumMemberName("fixed")]
    Fixed,

    [JsonStringEnumMemberName("import")]
    Import,

    [JsonStringEnumMemberName("export")]
    Export,

    [JsonStringEnumMemberName("peak")]
    Peak,
}

[JsonConverter(typeof(JsonStringEnumConverter<Payee>))]
internal enum Payee
{
    [JsonStringEnumMemberName("supplier")]
    Supplier,

    [JsonStringEnumMemberName("network")]
    Network,

    [JsonStringEnumMemberName("state")]
    State,
}

[JsonConverter(typeof(JsonStringEnumConverter<ExportSource>))]
internal enum ExportSource
{
    [JsonStringEnumMemberName("pv")]
    Pv,

    [JsonStringEnumMemberName("car")]
    Car,
}
