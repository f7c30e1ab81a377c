using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Tariffs;

/// <summary>
/// A tariff as a list of charges in euros, whether it was written in parts or with the shorthand keys.
/// </summary>
internal sealed class TariffTerms
{
    public const string Euro = "EUR";

    public TariffTerms(TariffSettings settings, IReadOnlyDictionary<string, double> exchangeRates)
    {
        Settings = settings;
        UnitsPerEur = UnitsPerEurOf(settings.Currency, exchangeRates);
        var parts = IsShorthand ? Shorthand.PartsOf(settings) : settings.Parts;
        var partUnitsPerEur = IsShorthand ? 1 : UnitsPerEur;
        Charges = [.. parts.Select((part, index) => new Charge(part, index, settings.Vat, partUnitsPerEur))];
    }

    public TariffSettings Settings { get; }

    /// <summary>Of the tariff's currency.</summary>
    public double UnitsPerEur { get; }

    public Charge[] Charges { get; }

    public bool IsShorthand => Settings.Parts.Count == 0;

    /// <summary>A factor on all that the car's export earns, which only the shorthand has.</summary>
    public double CarExportRatio => IsShorthand ? Settings.V2gPriceRatio : 1;

    public static double UnitsPerEurOf(string currency, IReadOnlyDictionary<string, double> exchangeRates)
    {
        if (currency == Euro)
        {
            return 1;
        }

        return exchangeRates.TryGetValue(currency, out var rate) ? rate : throw new BadInputException(NoRate(currency));
    }

    public static string NoRate(string currency) =>
        $"tariff.currency is {currency}, which has no exchange rate. Twin counts wear and results in euros, "
        + $"so set exchangeRates.{currency} to the {currency} that one euro buys.";

    public IEnumerable<Charge> ChargesOf(PartKind kind) => Charges.Where(charge => charge.Part.Kind == kind);
}
