using System.Text.RegularExpressions;

namespace Twin.Scenarios;

/// <summary>
/// What to say of a key that is no setting. A wrong suggestion would be followed, so none is a mere guess.
/// </summary>
internal static class Advice
{
    private const string NotModelled = "is not modelled.";

    private static readonly string[][] Opposites =
    [
        ["MIN", "MAX"],
        ["IMPORT", "EXPORT"],
        ["INPUT", "OUTPUT"],
    ];

    // The first that matches counts. Each is matched against the key's letters and digits, in upper case.
    private static readonly OtherName[] OtherNames =
    [
        new("NETMETER|NETTING|SALDER|NETBILLING", $"Net metering {NotModelled} Each step is billed on its own."),
        new("HOMEBATTERY|HOUSEBATTERY|STATIONARY|^STORAGE", $"A battery in the house {NotModelled}"),
        new("HEATPUMP|BOILER|WATERHEAT|HEATING", $"Steering the heating {NotModelled} Include its use in the load."),
        new("REACTIVE|KVAR", $"A charge on reactive power {NotModelled}"),
        new("EXPORT.*(PEAK|CAPACITY|DEMAND)", $"A charge on export peaks {NotModelled}"),
        new("(EXPORT|FEEDIN).*(LIMIT|MAXKW)|MAX(EXPORT|FEEDIN)", "A home's limit on export is grid.exportLimitKw."),
        new("FUSE|MAXIMPORT|MAINBREAKER", "A home's fuse is grid.importLimitKw, and grid.exportLimitKw."),
        new(
            "EXPORT|FEEDIN|SELL|INJECTION",
            "What export earns is an item of tariff.parts, such as {kind: export, spot: 1, perKwh: -0.01}."
        ),
        new(
            "SUBSID|SUPPORT|REBATE|NORGESPRIS",
            "Support is an item of tariff.parts with a negative price, such as {kind: import, perKwh: -0.05}."
        ),
        new("VAT(RATE|PCT|PERCENT)|MOMS|MVA$|BTW|MWST|SALESTAX", "VAT is tariff.vat, as a share."),
        new("HOLIDAY", "Holidays are tariff.holidays, and a window's holidays says whether it holds on them."),
        new(
            "CURRENCY|^TARIFF.*(SEK|NOK|DKK|GBP)",
            "For prices in another currency, use tariff.currency and tariff.parts."
        ),
        new(
            "^TARIFF.*(TOU$|TIMEOFDAY|NIGHT|OFFPEAK|ONPEAK|PEAKHOURS|WEEKEND)",
            "Rates by the clock are tariff.timeOfUse, or items of tariff.parts with when."
        ),
        new(
            "DEMANDCHARGE|^TARIFF.*(PEAK|POWER|EFFEKT|CAPACITY|STEP|DEMAND)",
            "A charge on peaks is tariff.capacity.eurPerKwMonth, or an item of tariff.parts with kind: peak."
        ),
        new(
            "^TARIFF.*(PRICECAP|MAXPRICE|MINPRICE|FLOOR|TIER|BLOCK|VOLUME)",
            "An item of tariff.parts takes min and max for its price, and firstKwh for a month's volume."
        ),
        new(
            "STANDING|SUBSCRIPTION|^TARIFF.*(MONTH|YEAR|ANNUAL|DAILY|(FIXED|BASE)(FEE|CHARGE|COST))",
            "A fixed fee is tariff.monthlyEur, for a month, or an item of tariff.parts with kind: fixed."
        ),
        new(
            "^TARIFF.*(TAX|LEVY|MARKUP|MARGIN|SURCHARGE|FEE|TRANSFER)",
            "Fees and taxes on each kWh bought are tariff.feesEurPerKwh, or items of tariff.parts with kind: import."
        ),
        new(
            "^TARIFF.*(FIXED|FLAT|BUY|IMPORT|PRICE|RATE)",
            "The price of import is an item of tariff.parts, such as {kind: import, perKwh: 0.25}."
        ),
        new("^EV(MAX(KW|POWER|CHARG)|POWER)", "The charger's limit is ev.chargerKw."),
    ];

    /// <summary>A sentence to follow "is not a setting."</summary>
    /// <param name="prefix">What stands before both the key and the known ones.</param>
    public static string For(string key, IEnumerable<string> known, string prefix = "")
    {
        var keys = known.ToList();
        if (Misspelt(key, keys, slips: 1) is { } near)
        {
            return $"Did you mean {prefix}{near}?";
        }

        var letters = Letters(key).Replace(".", "", StringComparison.Ordinal);
        if (keys.Contains("tariff.parts") && Array.Find(OtherNames, name => name.Matches(letters)) is { } other)
        {
            return other.Advice;
        }

        return Misspelt(key, keys, slips: 2) is { } further
            ? $"Did you mean {prefix}{further}?"
            : Neighbours(key, keys);
    }

    /// <summary>The key within a few slips of the pen, or with its unit or its section left out.</summary>
    private static string? Misspelt(string key, List<string> known, int slips)
    {
        var typed = Letters(key);
        var typedName = LastPart(typed);
        bool IsMeant(string candidate)
        {
            var whole = Letters(candidate);
            var name = LastPart(whole);
            if (Array.Exists(Opposites, pair => AreOpposed(pair, typed, whole)))
            {
                return false;
            }

            // Two slips turn one short word into another, as tax into vat.
            var allowed =
                typedName == name || typedName.Length >= 6 || typedName.Order().SequenceEqual(name.Order()) ? slips : 1;
            return Wording.Distance(typed, whole) <= allowed
                || (typedName.Length >= 4 && whole.StartsWith(typed, StringComparison.Ordinal))
                || (slips > 1 && typedName.Length >= 4 && Wording.Distance(typedName, name) <= 1)
                || (typedName == name && typedName.Length >= 6);
        }

        var meant = known.FindAll(IsMeant);
        return meant.Count == 0 ? null : Wording.Nearest(key, meant);
    }

    private static bool AreOpposed(string[] pair, string typed, string known)
    {
        string? WordIn(string key) => Array.Find(pair, word => key.Contains(word, StringComparison.Ordinal));
        return WordIn(typed) is { } word && WordIn(known) is { } other && word != other;
    }

    private static string Neighbours(string key, List<string> known)
    {
        var section = Keys.Split(key).First;
        var inSection = known.Select(each => Keys.Below(section, each)).OfType<string>().ToList();
        string[] names =
        [
            .. (inSection.Count > 0 ? inSection : known).Select(each => Keys.Split(each).First).Distinct(),
        ];
        return inSection.Count > 0 ? $"Under {section}, use {Wording.Either(names)}." : $"Use {Wording.Either(names)}.";
    }

    private static string Letters(string key) =>
        string.Concat(key.Take(200).Where(letter => char.IsLetterOrDigit(letter) || letter == '.')).ToUpperInvariant();

    private static string LastPart(string key) => key[(key.LastIndexOf('.') + 1)..];

    private sealed record OtherName(string Pattern, string Advice)
    {
        public bool Matches(string letters) => Regex.IsMatch(letters, Pattern, RegexOptions.CultureInvariant);
    }
}
