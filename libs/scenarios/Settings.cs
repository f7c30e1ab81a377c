using System.Text.Json.Nodes;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>From what users write to a checked scenario, and back.</summary>
internal static class Settings
{
    /// <summary>The last <c>preset</c> is the base, wherever it stands; the other assignments apply in order.</summary>
    public static Scenario Resolve(IEnumerable<Assignment> assignments)
    {
        var byRole = assignments.ToLookup(assignment => assignment.Key == Presets.Key);
        return Apply(byRole[true].Aggregate(Presets.Realistic, (_, choice) => Presets.Of(choice)), byRole[false]);
    }

    public static Scenario Apply(Scenario scenario, IEnumerable<Assignment> assignments)
    {
        var draft = new ScenarioDraft(scenario);
        foreach (var assignment in assignments)
        {
            draft.Assign(assignment);
        }

        return draft.Checked();
    }

    /// <summary>Like <see cref="Apply"/>, and the population no longer varies these keys.</summary>
    public static Scenario ApplyToEveryHome(Scenario scenario, IEnumerable<Assignment> assignments) =>
        Apply(scenario, assignments.Select(assignment => assignment with { ForEveryHome = true }));

    /// <summary>Every key with its value, which <see cref="Resolve"/> reads back to the same scenario.</summary>
    public static IReadOnlyList<Assignment> Flatten(Scenario scenario) =>
        [
            .. Values(scenario)
                .Select(entry => new Assignment(entry.Key, YamlValue.Of(entry.Value).ToString(), "the scenario")),
        ];

    /// <summary>A key's value, or a section's values by the rest of their keys. Null where it has none.</summary>
    public static JsonNode? JsonValue(Scenario scenario, string key)
    {
        var section = new JsonObject();
        foreach (var (known, value) in Values(scenario))
        {
            if (
                known.Equals(
                    key,
                    known.StartsWith(ExchangeRates.Key, StringComparison.Ordinal)
                        ? StringComparison.OrdinalIgnoreCase
                        : StringComparison.Ordinal
                )
            )
            {
                return value;
            }

            if (Keys.Below(known, key) is { } part)
            {
                return (value as JsonObject)?[part]?.DeepClone();
            }

            if (Keys.Below(key, known) is { } rest)
            {
                section[rest] = value;
            }
        }

        if (section.Count > 0)
        {
            return section;
        }

        return Keys.IsKnown(key) ? null : throw new BadInputException(Keys.NotASetting(key));
    }

    private static IEnumerable<(string Key, JsonNode? Value)> Values(Scenario scenario) =>
        [
            .. SettingCatalog.OfScenario.All.Select(setting => (setting.Key, setting.JsonIn(scenario))),
            .. scenario
                .ExchangeRates.OrderBy(rate => rate.Key, StringComparer.Ordinal)
                .Select(rate => ($"{ExchangeRates.Key}.{rate.Key}", (JsonNode?)rate.Value)),
            .. PopulationKeys.Values(scenario.Population),
        ];
}
