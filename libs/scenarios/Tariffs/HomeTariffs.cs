using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>
/// Which of a fleet's distinct tariffs each home is on. They are numbered in the order of their first homes.
/// </summary>
internal sealed class HomeTariffs
{
    /// <summary>Each is stored with its prices for every step, and sent with every day.</summary>
    public const int MaxTariffs = 50;

    private const string Section = "tariff";

    private readonly List<int> _firstHomes = [0];
    private readonly byte[] _tariffOfHome = [];

    public HomeTariffs(Scenario scenario)
    {
        if (!AreVaried(scenario.Population))
        {
            return;
        }

        _firstHomes.Clear();
        _tariffOfHome = new byte[scenario.Homes];
        var known = new List<OwnValue[]>();
        for (var home = 0; home < scenario.Homes; home++)
        {
            OwnValue[] values = [.. OwnValues(scenario, home)];
            var tariff = known.FindIndex(other => other.SequenceEqual(values));
            if (tariff < 0)
            {
                tariff = known.Count < MaxTariffs ? known.Count : throw TooMany();
                known.Add(values);
                _firstHomes.Add(home);
            }

            _tariffOfHome[home] = (byte)tariff;
        }
    }

    /// <summary>For each tariff, a home that is on it.</summary>
    public IReadOnlyList<int> FirstHomes => _firstHomes;

    public int this[int home] => _tariffOfHome.Length == 0 ? 0 : _tariffOfHome[home];

    /// <summary>Whether a key is a tariff's, and not the market's, which all homes share.</summary>
    public static bool MayDiffer(string key) =>
        (key == Section || Keys.Below(Section, key) is not null)
        && key is not ("tariff.publishedAt" or "tariff.marketTimeZone");

    public static bool AreVaried(PopulationSettings population) =>
        SpreadsOf(population).Any(spread => MayDiffer(spread.Key))
        || population.List.Any(column => MayDiffer(column.Key));

    /// <summary>Every value that a population may give a setting, other than from a range.</summary>
    public static IEnumerable<string> TextsOf(PopulationSettings population, string key) =>
        SpreadsOf(population)
            .Where(spread => spread.Key == key)
            .SelectMany(spread => spread.Choices)
            .Concat(population.List.Where(column => column.Key == key).SelectMany(column => column.Values));

    public static TariffSettings SettingsOf(Scenario scenario, int home)
    {
        var own = scenario;
        foreach (var (key, text) in OwnValues(scenario, home))
        {
            var setting = SettingCatalog.OfScenario[key];
            own = Set(own, setting, Spreads.ValueOf(text, setting));
        }

        return own.Tariff;
    }

    /// <summary>
    /// Like <see cref="Setting.With{T}(T, object?)"/>, and naming a shipped tariff brings in its settings.
    /// </summary>
    public static Scenario Set(Scenario scenario, Setting setting, object? value) =>
        setting.Key == ShippedTariffs.Key
            ? scenario with
            {
                Tariff = ShippedTariffs.Using(scenario.Tariff, (string?)value),
            }
            : setting.With(scenario, value);

    private static IEnumerable<Spread> SpreadsOf(PopulationSettings population) =>
        population.Spread.Concat(population.Groups.SelectMany(group => group.Settings));

    // In each of the spread, the group and the list, a shipped tariff comes first, so that the keys beside it win.
    private static IEnumerable<OwnValue> OwnValues(Scenario scenario, int home)
    {
        IEnumerable<OwnValue> Drawn(IEnumerable<Spread> spreads) =>
            from spread in spreads
            where MayDiffer(spread.Key)
            select new OwnValue(spread.Key, Spreads.DrawText(spread, Population.DrawsFor(scenario, home, spread)));

        var listed =
            from column in scenario.Population.List
            where MayDiffer(column.Key) && column.Values[home] != ""
            select new OwnValue(column.Key, column.Values[home]);
        IEnumerable<OwnValue>[] layers =
        [
            Drawn(scenario.Population.Spread),
            Drawn(Population.Group(scenario, home)?.Settings ?? []),
            listed,
        ];
        return layers.SelectMany(layer => layer.OrderBy(value => value.Key != ShippedTariffs.Key));
    }

    private static BadInputException TooMany() =>
        new(
            $"population: it puts the homes on more than the limit of {MaxTariffs} different tariffs. "
                + "Give a tariff's settings a few choices, not a range.",
            Refusal.OverLimit
        );

    private readonly record struct OwnValue(string Key, string Text);
}
