using System.Text.Json.Nodes;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>
/// The keys <c>population.spread.KEY</c>, <c>population.groups.NAME.share</c>, <c>population.groups.NAME.KEY</c> and
/// <c>population.list.KEY</c>, where KEY is any setting of a home.
/// </summary>
internal static class PopulationKeys
{
    public const string Root = "population";
    public const string Spread = "population.spread";
    public const string Groups = "population.groups";
    public const string List = "population.list";
    public const string UnreadColumns = "population.unreadColumns";
    public const int MaxGroups = 1_000;

    /// <summary>The list's columns that name a home's meter and its driver.</summary>
    public static string[] SourceColumns { get; } = [Dealer.Load, Dealer.Trips];

    public static NumberKind ShareKind { get; } = new(0, 1);

    public static PopulationSettings With(PopulationSettings population, string key, YamlValue value, string where)
    {
        if (value is YamlScalar { IsNone: true } && Cleared(population, key) is { } cleared)
        {
            return cleared;
        }

        if (key == UnreadColumns && value is YamlList names)
        {
            var texts = names.Items.Select(item => (string)new TextKind().Read(item, $"{where}: {key}"));
            return population with { UnreadColumns = [.. texts] };
        }

        var (name, inGroup) = Keys.Split(Keys.Below(Groups, key) ?? "");
        if (key is Root or Spread or Groups or List || (name != "" && inGroup is null))
        {
            return Section
                .Entries(key, value, where, () => key switch
                    {
                        Root => Spread,
                        Groups => $"{Groups}.NAME.share",
                        _ => $"{key}.ev.capacityKwh",
                    })
                .Aggregate(population, (sum, entry) => With(sum, $"{key}.{entry.Key}", entry.Value, where));
        }

        if (Keys.Below(Spread, key) is { } spread)
        {
            return population with { Spread = WithSpread(population.Spread, Spread, spread, value, where) };
        }

        if (Keys.Below(List, key) is { } column)
        {
            return population with { List = WithColumn(population.List, column, value, where) };
        }

        if (name == "")
        {
            throw Wording.UnknownKey(where, "", key, Like(key));
        }

        var group = population.Groups.FirstOrDefault(known => known.Name == name) ?? NewGroup(population, name, where);
        group =
            inGroup == "share"
                ? group with
                {
                    Share = (double)ShareKind.Read(value, $"{where}: {key}"),
                }
                : group with
                {
                    Settings = WithSpread(group.Settings, $"{Groups}.{name}", inGroup!, value, where),
                };
        return population with { Groups = Put(population.Groups, group, known => known.Name) };
    }

    /// <summary>A population that no longer varies a setting.</summary>
    public static PopulationSettings Without(PopulationSettings population, string key) =>
        new()
        {
            Spread = [.. population.Spread.Where(spread => spread.Key != key)],
            Groups =
            [
                .. population.Groups.Select(group =>
                    group with
                    {
                        Settings = [.. group.Settings.Where(spread => spread.Key != key)],
                    }
                ),
            ],
            List = [.. population.List.Where(column => column.Key != key)],
            UnreadColumns = population.UnreadColumns,
        };

    public static IEnumerable<(string Key, JsonNode? Value)> Values(PopulationSettings population) =>
        [
            .. Values(Spread, population.Spread),
            .. UnreadValues(population.UnreadColumns),
            .. population.Groups.SelectMany(group =>
                Values($"{Groups}.{group.Name}", group.Settings).Prepend(($"{Groups}.{group.Name}.share", group.Share))
            ),
            .. population.List.Select(column =>
                (
                    $"{List}.{column.Key}",
                    (JsonNode?)
                        new JsonArray([
                            .. column.Values.Select(cell =>
                                cell != "" && SettingCatalog.OfHome.Find(column.Key) is { } setting
                                    ? Spreads.JsonOf(cell, setting)
                                    : cell
                            ),
                        ])
                )
            ),
        ];

    /// <summary>The keys that a misspelt one may have been meant for.</summary>
    public static IEnumerable<string> Like(string key) =>
        [
            Spread,
            Groups,
            List,
            .. key.Split('.', 3) is [_, _, var rest]
                ? (string[])[$"{Spread}.{rest}", $"{Groups}.{rest}", $"{List}.{rest}"]
                : [],
        ];

    /// <summary>Checks one cell of the list of homes, and gives the text that is stored for it.</summary>
    public static string CellOf(string column, YamlValue cell, string what) =>
        cell switch
        {
            YamlScalar { Text: "" } => "",
            _ when SourceColumns.Contains(column) => (string)new TextKind().Read(cell, what),
            _ => Spreads.TextOf(cell, SettingCatalog.OfHome[column], what),
        };

    public static BadInputException NotOfAHome(string where, string prefix, string key, params string[] others) =>
        SettingCatalog.OfScenario.Find(key) is null
            ? Wording.UnknownKey(
                where,
                prefix,
                key,
                SettingCatalog.OfHome.All.Select(setting => setting.Key).Concat(others)
            )
            : new(
                $"{where}: {key} is the same for all homes. Set it outside the population; "
                    + "only strategy, ev, battery, pv, load, grid, mobility and a tariff's prices can differ."
            );

    private static IEnumerable<(string, JsonNode?)> Values(string prefix, IEnumerable<Spread> spreads) =>
        spreads.Select(spread => ($"{prefix}.{spread.Key}", Spreads.ToJson(spread)));

    private static IEnumerable<(string, JsonNode?)> UnreadValues(IReadOnlyList<string> columns) =>
        columns.Count == 0 ? [] : [(UnreadColumns, new JsonArray([.. columns.Select(name => (JsonNode)name)]))];

    private static PopulationSettings? Cleared(PopulationSettings population, string key) =>
        key switch
        {
            Root => new(),
            Spread => population with { Spread = [] },
            Groups => population with { Groups = [] },
            List => population with { List = [] },
            _ when population.Groups.Any(group => key == $"{Groups}.{group.Name}") => population with
            {
                Groups = [.. population.Groups.Where(group => key != $"{Groups}.{group.Name}")],
            },
            _ => null,
        };

    private static HomeGroup NewGroup(PopulationSettings population, string name, string where) =>
        population.Groups.Count < MaxGroups
            ? new((string)new TextKind().Read(new YamlScalar(name, Quoted: true), $"{where}: a group's name"), null, [])
            : throw new BadInputException(
                $"{where}: {Groups} is past the limit of {Wording.Count(MaxGroups)} groups. "
                    + "List the homes in a table instead."
            );

    private static Spread[] WithSpread(
        IReadOnlyList<Spread> spreads,
        string prefix,
        string key,
        YamlValue value,
        string where
    )
    {
        var catalog = SettingCatalog.OfHome;
        if (catalog.Find(key) is { } whole)
        {
            return Put(spreads, Spreads.Read(whole, value, $"{where}: {prefix}.{key}"), known => known.Key);
        }

        if (catalog.IsSection(key))
        {
            return Section
                .Entries($"{prefix}.{key}", value, where, () => $"{prefix}.{Keys.Nearest(key + ".")}")
                .Aggregate(spreads.ToArray(), (sum, entry) =>
                    WithSpread(sum, prefix, $"{key}.{entry.Key}", entry.Value, where)
                );
        }

        var setting = catalog.All.FirstOrDefault(known => Keys.Below(known.Key, key) is not null)
            ?? throw NotOfAHome(where, prefix + ".", key, prefix == Spread ? [] : ["share"]);
        var spread = spreads.FirstOrDefault(known => known.Key == setting.Key) ?? new(setting.Key);
        return Put(
            spreads,
            Spreads.WithPart(spread, setting, Keys.Below(setting.Key, key)!, value, $"{where}: {prefix}.{setting.Key}"),
            known => known.Key
        );
    }

    private static HomeColumn[] WithColumn(IReadOnlyList<HomeColumn> columns, string key, YamlValue value, string where)
    {
        if (value is YamlMap map)
        {
            return map.Entries.Aggregate(columns.ToArray(), (sum, entry) =>
                WithColumn(sum, $"{key}.{entry.Key}", entry.Value, where)
            );
        }

        if (!SourceColumns.Contains(key) && SettingCatalog.OfHome.Find(key) is null)
        {
            throw NotOfAHome(where, List + ".", key, SourceColumns);
        }

        var cells = (value as YamlList)?.Items
            ?? throw new BadInputException($"{where}: {List}.{key} must be a list. Give one value for each home.");
        return Put(
            columns,
            new(key, [.. cells.Select((cell, home) => CellOf(key, cell, $"{where}: {List}.{key}[{home}]"))]),
            known => known.Key
        );
    }

    /// <summary>Replaces the item of the same name where it stands, or adds it last.</summary>
    private static T[] Put<T>(IReadOnlyList<T> items, T item, Func<T, string> name) =>
        items.Any(known => name(known) == name(item))
            ? [.. items.Select(known => name(known) == name(item) ? item : known)]
            : [.. items, item];
}
