namespace Twin.Scenarios;

/// <summary>Dotted keys.</summary>
internal static class Keys
{
    /// <summary>What follows <c>section.</c> in the key, or null where the key lies elsewhere.</summary>
    public static string? Below(string section, string key) =>
        key.Length > section.Length && key[section.Length] == '.' && key.StartsWith(section, StringComparison.Ordinal)
            ? key[(section.Length + 1)..]
            : null;

    public static (string First, string? Others) Split(string key) =>
        key.Split('.', 2) is [var first, var others] ? (first, others) : (key, null);

    public static bool IsKnown(string key) =>
        SettingCatalog.OfScenario.Find(key) is not null || Split(key).First is ExchangeRates.Key or PopulationKeys.Root;

    public static string Nearest(string key) => Wording.Nearest(key, Like(key));

    /// <summary>The end of a message about a key that is not known.</summary>
    public static string NotASetting(string key) =>
        $"{Wording.Quote(key)} is not a setting. {Advice.For(key, Like(key))}";

    private static string[] Like(string key)
    {
        var currency = Split(key).Others is { Length: 3 } code ? code.ToUpperInvariant() : "SEK";
        return
        [
            .. SettingCatalog.OfScenario.All.Select(setting => setting.Key),
            $"{ExchangeRates.Key}.{currency}",
            .. PopulationKeys.Like(key),
            .. InputKeys.Roles.Select(role => $"{InputKeys.Root}.{role}"),
            Includes.Key,
        ];
    }
}
