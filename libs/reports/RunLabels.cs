using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Reports;

/// <summary>Names runs by what differs between them.</summary>
internal static class RunLabels
{
    private const int MostDifferences = 3;
    private const int MostLetters = 40;

    public static string[] Of(IReadOnlyList<RunDefinition> runs)
    {
        if (runs is [var only])
        {
            return [Phrases.StrategyOf(only)];
        }

        if (
            runs is [var one, var other]
            && (one.ParentRunId is null) != (other.ParentRunId is null)
            && ShareTheirPast(one, other)
        )
        {
            return one.ParentRunId is null ? ["the original", "the fork"] : ["the fork", "the original"];
        }

        // A name that no other run has says most.
        var names = runs.Select(run => run.Phases[^1].Scenario.Name).ToList();
        string? OwnName(int run) => names.Count(name => name == names[run]) == 1 ? names[run] : null;
        return Numbered([.. ByDifference(runs).Select((difference, run) => OwnName(run) ?? difference)]);
    }

    private static bool ShareTheirPast(RunDefinition one, RunDefinition other) =>
        one.Period == other.Period
        && StoredJson.Write(one.Phases[0].Scenario) == StoredJson.Write(other.Phases[0].Scenario);

    /// <summary>Takes traits in order for as long as each tells more runs apart.</summary>
    private static List<string> ByDifference(IReadOnlyList<RunDefinition> runs)
    {
        var traits = runs.Select(TraitsOf).ToList();
        var keys = traits.SelectMany(trait => trait.Keys).Distinct().ToList();
        string ValueOf(int run, string key) => traits[run].GetValueOrDefault(key, $"{key} = none");

        var chosen = new List<string>();
        int Kinds(IEnumerable<string> by) =>
            Enumerable
                .Range(0, runs.Count)
                .Select(run => string.Join('\n', by.Select(key => ValueOf(run, key))))
                .Distinct()
                .Count();
        foreach (var key in keys.Where(key => Kinds([key]) > 1))
        {
            if (chosen.Count < MostDifferences && Kinds([.. chosen, key]) > Kinds(chosen))
            {
                chosen.Add(key);
            }
        }

        chosen = chosen.Count > 0 ? chosen : ["strategy"];
        return
        [
            .. Enumerable
                .Range(0, runs.Count)
                .Select(run => string.Join(", ", chosen.Select(key => Short(ValueOf(run, key))))),
        ];
    }

    /// <summary>In words, by key. What implies other differences comes first.</summary>
    private static OrderedDictionary<string, string> TraitsOf(RunDefinition run)
    {
        var scenario = run.Phases[^1].Scenario;
        var traits = new OrderedDictionary<string, string>
        {
            ["strategy"] = Phrases.StrategyOf(run),
            ["preset"] = $"preset {scenario.Preset}",
            ["period"] = Phrases.Dates(run),
            ["tariff.use"] = TariffOf(scenario),
            ["feeder.coordinated"] = scenario.Feeder.Coordinated ? "coordinated" : "each car alone",
        };
        foreach (var setting in Settings.Flatten(scenario).Where(setting => setting.Key != "name"))
        {
            traits.TryAdd(setting.Key, $"{setting.Key} = {setting.Value}");
        }

        foreach (var role in run.Inputs.GroupBy(input => input.Role))
        {
            traits[$"inputs.{role.Key}"] = $"{role.Key}: {Phrases.Files([.. role])}";
        }

        traits["fork"] = run.ParentRunId is null
            ? "no fork"
            : $"fork from {Phrases.TimeOf(run, run.Phases[^1].FromStep)}";
        return traits;
    }

    private static string TariffOf(Scenario scenario)
    {
        var isPresets = Presets.All.Any(preset =>
            preset.Preset == scenario.Preset && StoredJson.Write(preset.Tariff) == StoredJson.Write(scenario.Tariff)
        );
        return scenario.Tariff.Use ?? (isPresets ? "the preset's tariff" : "own tariff");
    }

    private static string Short(string text) => text.Length <= MostLetters ? text : $"{text[..(MostLetters - 1)]}…";

    private static string[] Numbered(List<string> labels) =>
        [
            .. labels.Select(
                (label, index) =>
                    labels.Count(each => each == label) == 1
                        ? label
                        : $"{label} ({labels.Take(index + 1).Count(each => each == label)})"
            ),
        ];
}
