using System.Reflection;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>The keys <c>exchangeRates.SEK</c> and the like.</summary>
internal static class ExchangeRates
{
    public const string Key = "exchangeRates";

    public static SettingAttribute About =>
        typeof(Scenario).GetProperty(nameof(Scenario.ExchangeRates))!.GetCustomAttribute<SettingAttribute>()!;

    public static ValueKind Kind => ValueKind.Of(typeof(double), About, optional: true);

    public static Scenario With(Scenario scenario, string currency, YamlValue value, string where)
    {
        if (currency.Length != 3 || !currency.All(char.IsAsciiLetter))
        {
            throw new BadInputException(
                $"{where}: {Wording.Quote($"{Key}.{currency}")} does not name a currency. Use its three-letter code, as in {Key}.SEK."
            );
        }

        var code = currency.ToUpperInvariant();
        var rates = new SortedDictionary<string, double>(scenario.ExchangeRates.ToDictionary(), StringComparer.Ordinal);
        rates.Remove(code);
        if (Kind.Read(value, $"{where}: {Key}.{code}") is double rate)
        {
            rates[code] =
                code != "EUR" || rate == 1
                    ? rate
                    : throw new BadInputException(
                        $"{where}: {Key}.EUR can only be 1. Give the other currency per euro, as in {Key}.SEK."
                    );
        }

        return scenario with
        {
            ExchangeRates = rates,
        };
    }
}
