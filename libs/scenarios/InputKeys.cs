using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>A scenario's <c>inputs</c>: each is a path, or a map of a path and how to read it.</summary>
internal static class InputKeys
{
    public const string Root = "inputs";

    public static IReadOnlyList<string> Roles { get; } =
    ["prices", "load", "irradiance", "temperature", "trips", "homes", "network", "reserves"];

    public static OrderedDictionary<string, string> Parts { get; } =
        new()
        {
            ["file"] = "The path, relative to the scenario file.",
            ["column"] = "Picks a column, area, meter or driver by part of its name.",
            ["unit"] = "The values' unit, where the file does not say.",
            ["zone"] = "The IANA zone of times without an offset, where it is not the run's.",
            ["dates"] = "day-first, month-first or year-first, where the file's dates do not settle it.",
            ["stamps"] = "start, middle or end: where in its step a value's time lies.",
        };

    /// <param name="leaves">With their whole dotted keys.</param>
    public static ScenarioInputs Read(IEnumerable<YamlEntry> leaves, Func<long, string> where)
    {
        var parts = Roles.ToDictionary(role => role, _ => new List<YamlEntry>());
        foreach (var leaf in leaves)
        {
            if (Keys.Below(Root, leaf.Key) is not { } key)
            {
                Section.Entries(Root, leaf.Value, where(leaf.Line), () => $"{Root}.prices");
                continue;
            }

            var (role, part) = Keys.Split(key);
            (parts.GetValueOrDefault(role) ?? throw Wording.UnknownKey(where(leaf.Line), Root + ".", role, Roles)).Add(
                leaf with
                {
                    Key = part ?? "file",
                }
            );
        }

        InputPath[] All(string role) =>
            parts[role] is [] or [{ Key: "file", Value: YamlScalar { IsNone: true } }]
                ? []
                : Paths(parts[role], $"{Root}.{role}", null, where);
        InputPath? One(string role) =>
            All(role) switch
            {
                [] => null,
                [var only] => only,
                var several => throw new BadInputException(
                    $"{several[1].Where} names {several.Length} files. "
                        + $"Only {Root}.load and {Root}.trips take more than one, so join them."
                ),
            };
        return new()
        {
            Prices = One("prices"),
            Loads = All("load"),
            Irradiance = One("irradiance"),
            Temperature = One("temperature"),
            Trips = All("trips"),
            Homes = One("homes"),
            Network = One("network"),
            Reserves = One("reserves"),
        };
    }

    /// <param name="outer">How to read the files of a list, where an item does not say.</param>
    private static InputPath[] Paths(
        IReadOnlyList<YamlEntry> parts,
        string key,
        InputPath? outer,
        Func<long, string> where
    )
    {
        var given = new Dictionary<string, YamlEntry>();
        foreach (var part in parts)
        {
            if (!Parts.ContainsKey(part.Key))
            {
                throw Wording.UnknownKey(where(part.Line), key + ".", part.Key, Parts.Keys);
            }

            if (!given.TryAdd(part.Key, part))
            {
                throw new BadInputException(
                    $"{where(part.Line)}: {key} is given twice, first on line {given[part.Key].Line}. Keep one."
                );
            }
        }

        string? Text(string name) =>
            given.TryGetValue(name, out var part)
                ? (string)new TextKind().Read(part.Value, $"{where(part.Line)}: {key}.{name}")
                : null;
        var file = given.GetValueOrDefault("file")
            ?? throw new BadInputException($"{where(parts[0].Line)}: {key} names no file. Add 'file: PATH'.");
        var input = new InputPath(
            "",
            Text("column") ?? outer?.Column,
            Text("unit") ?? outer?.Unit,
            Text("zone") ?? outer?.Zone,
            $"{where(file.Line)}: {key}",
            Text("dates") ?? outer?.Dates,
            Text("stamps") ?? outer?.Stamps
        );
        if (given.TryGetValue("zone", out var zone))
        {
            Clocks.Zone(input.Zone!, $"{where(zone.Line)}: {key}.zone");
        }

        return file.Value is YamlList list
            ?
            [
                .. list.Items.SelectMany(item =>
                    Paths(
                        item is YamlMap { Entries.Count: > 0 } map ? map.Entries : [file with { Value = item }],
                        key,
                        input,
                        where
                    )
                ),
            ]
            : [input with { Path = Text("file")! }];
    }
}
