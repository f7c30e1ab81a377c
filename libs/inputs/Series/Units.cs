using System.Text.RegularExpressions;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

internal enum Quantity
{
    Price,
    Energy,
    Power,
    Irradiance,
    Irradiation,
    Temperature,
}

/// <summary>A unit, as what turns its values into a currency per MWh, kWh, kW, W/m², Wh/m² or °C.</summary>
internal sealed record Unit(Quantity Quantity, double Factor, double Zero = 0, string? Currency = null)
{
    /// <summary>An amount is shared out when its interval is split; a level holds throughout.</summary>
    public bool IsAmount => Quantity is Quantity.Energy or Quantity.Irradiation;
}

/// <summary>Reads units from words.</summary>
internal static partial class Units
{
    private const string Cents = "c|ct|cent|cents|snt|eurocent*";
    private const string Crowns = "kr|ore";

    // Without a unit before it, M2 may be a meter's name.
    private const string PerSquareMetre =
        "w m|kw m|wh m|kwh m|j m|kj m|mj m|watt m|watts m|per m 2|pr m 2|cm 2|square met*|kvadratmeter|sqm|wm 2";

    private static readonly string[] Currencies =
    [
        "EUR",
        "SEK",
        "NOK",
        "DKK",
        "GBP",
        "CHF",
        "PLN",
        "CZK",
        "HUF",
        "RON",
        "BGN",
        "ISK",
        "UAH",
        "USD",
        "CAD",
        "AUD",
    ];
    private static readonly (string Words, double Kwh)[] Energies =
    [
        ("kwh|k wh|kilowatt hour*", 1),
        ("mwh|m wh|megawatt hour*", 1000),
        ("wh|watt hour*", 0.001),
    ];
    private static readonly (string Words, double Joules)[] Joules = [("mj", 1e6), ("kj", 1e3), ("j", 1)];
    private static readonly (string Words, double Kw)[] Powers =
    [
        ("kw|k w|kilowatt*", 1),
        ("mw|megawatt*", 1000),
        ("w|watt*", 0.001),
    ];

    public static bool IsUnit(Label label) =>
        Parse(label, label.Letters.Length == 1 ? Role.Temperature : Role.Load) is not null || IsMoney(label);

    public static bool IsMoney(Label label) =>
        CurrenciesIn(label).Count > 0 || (label.Has($"{Crowns}|{Cents}|p|pence") && SmallMoney().IsMatch(label.Spaced));

    /// <summary>Above 0 where a name's unit suits a role, and below where it rules it out.</summary>
    public static int Fit(Label label, Role role)
    {
        if (IsMoney(label))
        {
            return role == Role.Prices ? 3 : -10;
        }

        if (Parse(label, role) is not { } unit || (role == Role.Prices && label.Has(Vocabulary.Price)))
        {
            return 0;
        }

        var isPvOutput = role == Role.Irradiance && unit.Quantity is Quantity.Energy or Quantity.Power;
        var fit = isPvOutput ? 1 : 3;
        return Suits(unit, role) ? fit : -10;
    }

    public static bool Suits(Unit unit, Role role) =>
        role switch
        {
            Role.Load => unit.Quantity is Quantity.Energy or Quantity.Power,
            Role.Irradiance => unit.Quantity != Quantity.Temperature,
            Role.Temperature => unit.Quantity == Quantity.Temperature,
            _ => false,
        };

    /// <summary>Any unit but a price's. A bare C, F or K is a temperature only where one is looked for.</summary>
    public static Unit? Parse(Label label, Role role)
    {
        var kw = Array.Find(Powers, power => label.Has(power.Words)).Kw;
        if (label.Has(PerSquareMetre))
        {
            return PerArea(label, kw);
        }

        bool IsDegrees(string words, string letter) =>
            label.Has(words) || (role == Role.Temperature && label.Has(letter));
        return KwhIn(label) switch
        {
            { } kwh => new(label.Has("kwh h|mwh h") ? Quantity.Power : Quantity.Energy, kwh),
            _ when kw > 0 => new(Quantity.Power, kw),
            _ when IsDegrees("deg f|degf|fahrenheit|temp f", "f") => new(Quantity.Temperature, 5.0 / 9, 32),
            _ when IsDegrees("kelvin", "k") => new(Quantity.Temperature, 1, 273.15),
            _ when IsDegrees("deg c|degc|celsius|temp c", "c") => new(Quantity.Temperature, 1),
            _ => null,
        };
    }

    public static double? KwhIn(Label label) =>
        Array.Find(Energies, energy => label.Has(energy.Words)) is { Kwh: > 0 } found ? found.Kwh : null;

    public static List<string> CurrenciesIn(Label label) => [.. Currencies.Where(code => label.Has(WordsFor(code)))];

    /// <summary>Öre, cents or pence.</summary>
    public static bool IsHundredths(Label label) =>
        label.Has("ore|gbx")
        || label.Text.Contains("GBp", StringComparison.Ordinal)
        || (label.Has(Cents + "|p|pence") && KwhIn(label) is not null);

    /// <summary>
    /// The currency that a name for money implies without a code; kronor and øre do not say whose they are.
    /// </summary>
    public static string? Implied(Label label) =>
        label.Text.ToUpperInvariant() switch
        {
            var text when text.Contains("ÖRE", StringComparison.Ordinal) => "SEK",
            var text when text.Contains("O\u0308RE", StringComparison.Ordinal) => "SEK",
            _ when label.Has(Crowns) => null,
            _ when label.Has(Cents) => "EUR",
            _ => "GBP",
        };

    /// <summary>The number before kWp, or after the name of a PV system's size in a file's title.</summary>
    public static double? PeakKwIn(string text) =>
        PeakPower().Match(text) is { Success: true } match
        && Numeral.TryParse(match.Groups["kw"].Value.Replace(',', '.'), '.', out var kw)
        && kw > 0
            ? kw
            : null;

    private static string WordsFor(string currency) =>
        currency switch
        {
            "EUR" => "eur|euro|euros",
            "GBP" => "gbp|gbx",
            _ => currency.ToLowerInvariant(),
        };

    private static Unit? PerArea(Label label, double kw)
    {
        var joules = Array.Find(Joules, energy => label.Has(energy.Words)).Joules;
        var area = label.Has("cm 2") ? 1e4 : 1;
        return KwhIn(label) switch
        {
            { } kwh => new(Quantity.Irradiation, kwh * 1000 * area),
            _ when joules > 0 => new(Quantity.Irradiation, joules / 3600 * area),
            _ when kw > 0 => new(Quantity.Irradiance, kw * 1000 * area),
            _ when label.Has("wm 2") => new(Quantity.Irradiance, area),
            _ => null,
        };
    }

    /// <summary>
    /// Short words are money only before a unit of energy or at a name's end: Kr.sand is a town, and "phase C (kWh)" a
    /// load.
    /// </summary>
    [GeneratedRegex(
        "(?<! phase| l| fas) (kr|ore|c|ct|cents?|snt|eurocents?|p|pence) (per |pr |pro )?[km]wh | (kr|ore) $"
    )]
    private static partial Regex SmallMoney();

    [GeneratedRegex(
        """\(kWp\):?\W{0,4}(?<kw>[0-9]+([.,][0-9]+)?)|(peak_power|capacity)\W{1,6}(?<kw>[0-9]+(\.[0-9]+)?)"""
            + "|(?<kw>[0-9]{1,6}([.,][0-9]{1,6})?) ?kWp",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PeakPower();
}
