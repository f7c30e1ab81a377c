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
        ("kwh|kilowatt hour*", 1),
        ("mwh|megawatt hour*", 1000),
        ("wh|watt hour*", 0.001),
    ];
    private static readonly (string Words, double Kw)[] Powers =
    [
        ("kw|kilowatt*", 1),
        ("mw|megawatt*", 1000),
        ("w|watt*", 0.001),
    ];

    public static bool IsUnit(Label label) => Parse(label, Role.Temperature) is not null || IsMoney(label);

    public static bool IsMoney(Label label) =>
        CurrenciesIn(label).Count > 0 || (label.Has($"{Crowns}|{Cents}|p|pence") && SmallMoney().IsMatch(label.Spaced));

    /// <summary>Above 0 where a name's unit suits a role, and below where it rules it out.</summary>
    public static int Fit(Label label, Role role) =>
        IsMoney(label) ? (role == Role.Prices ? 3 : -10)
        : Parse(label, role) is not { } unit || (role == Role.Prices && label.Has(Vocabulary.Price)) ? 0
        : !Suits(unit, role) ? -10
        : role == Role.Irradiance && unit.Quantity is Quantity.Energy or Quantity.Power ? 1
        : 3;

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
        if (label.Has("m 2|cm 2|w m|kw m|wh m|square met*|kvadratmeter|sqm|wm 2"))
        {
            var joules =
                label.Has("mj") ? 1e6
                : label.Has("kj") ? 1e3
                : label.Has("j") ? 1
                : 0;
            var area = label.Has("cm 2") ? 1e4 : 1;
            return KwhIn(label) is { } perArea ? new(Quantity.Irradiation, perArea * 1000 * area)
                : joules > 0 ? new(Quantity.Irradiation, joules / 3600 * area)
                : kw > 0 || label.Has("wm 2") ? new(Quantity.Irradiance, (kw > 0 ? kw * 1000 : 1) * area)
                : null;
        }

        var bare = role == Role.Temperature;
        return KwhIn(label) is { } kwh ? new(label.Has("kwh h|mwh h") ? Quantity.Power : Quantity.Energy, kwh)
            : kw > 0 ? new(Quantity.Power, kw)
            : label.Has("deg f|degf|fahrenheit|temp f") || (bare && label.Has("f"))
                ? new(Quantity.Temperature, 5.0 / 9, 32)
            : label.Has("kelvin") || (bare && label.Has("k")) ? new(Quantity.Temperature, 1, 273.15)
            : label.Has("deg c|degc|celsius|temp c") || (bare && label.Has("c")) ? new(Quantity.Temperature, 1)
            : null;
    }

    public static double? KwhIn(Label label) =>
        Array.Find(Energies, energy => label.Has(energy.Words)) is { Kwh: > 0 } found ? found.Kwh : null;

    public static List<string> CurrenciesIn(Label label) =>
        [.. Currencies.Where(code => label.Has(code == "EUR" ? "eur|euro|euros" : code.ToLowerInvariant()))];

    /// <summary>Öre, cents or pence.</summary>
    public static bool IsHundredths(Label label) =>
        label.Has("ore") || (label.Has(Cents + "|p|pence") && KwhIn(label) is not null);

    /// <summary>The currency that a name for money implies without a code; kronor and øre do not say whose they are.</summary>
    public static string? Implied(Label label) =>
        label.Text.Contains("öre", StringComparison.OrdinalIgnoreCase)
        || label.Text.Contains("o\u0308re", StringComparison.OrdinalIgnoreCase)
            ? "SEK"
        : label.Has(Crowns) ? null
        : label.Has(Cents) ? "EUR"
        : "GBP";

    /// <summary>The number before kWp, or after the name of a PV system's size in a file's title.</summary>
    public static double? PeakKwIn(string text) =>
        PeakPower().Match(text) is { Success: true } match
        && Numeral.TryParse(match.Groups["kw"].Value.Replace(',', '.'), '.', out var kw)
        && kw > 0
            ? kw
            : null;

    /// <summary>Short words are money only before a unit of energy or at a name's end: Kr.sand is a town, and "phase C (kWh)" a load.</summary>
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
