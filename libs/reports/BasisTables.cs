using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Reports;

/// <summary>What is needed to defend a report's figures, and to make them again.</summary>
internal static class BasisTables
{
    private const int MostRunsNamed = 8;

    private static readonly InputOrigin SampledTrips = new(
        "trips",
        "the mobility settings and the seed",
        "sampled",
        Sha256: null
    );

    public static Table[] Of(IReadOnlyList<LabelledRun> runs)
    {
        Table[] tables = [Changes(runs), .. Assumptions(runs), Inputs(runs), Provenance(runs), Digests(runs)];
        return Array.FindAll(tables, table => table.Rows.Length > 0);
    }

    private static Table Changes(IReadOnlyList<LabelledRun> runs) =>
        new(
            "Changes at forks, made to the settings below",
            ["From", "Setting", "New value"],
            [
                .. from run in runs
                from phase in run.Definition.Phases
                from change in phase.Changed
                select (string[])
                    [
                        Phrases.TimeOf(run.Definition, phase.FromStep),
                        change.Key,
                        runs.Count == 1 ? change.Value : $"{change.Value} ({run.Label})",
                    ],
            ]
        );

    private static Table[] Assumptions(IReadOnlyList<LabelledRun> runs)
    {
        static OrderedDictionary<string, string> ValuesOf(Scenario scenario) =>
            new(Settings.Flatten(scenario).Select(setting => KeyValuePair.Create(setting.Key, setting.Value)));

        var name = runs[0].Definition.Phases[0].Scenario.Preset;
        var preset = ValuesOf(Presets.All.FirstOrDefault(known => known.Preset == name) ?? Presets.Realistic);
        var values = runs.Select(run => ValuesOf(run.Definition.Phases[0].Scenario)).ToList();
        var rows = values
            .SelectMany(settings => settings.Keys)
            .Distinct()
            .Select(
                string[] (key) =>
                    [
                        key,
                        Each(runs, index => values[index].GetValueOrDefault(key, "none")),
                        SettingCatalog.OfScenario.Find(key)?.Description ?? "",
                    ]
            )
            .ToLookup(row => row[1] == preset.GetValueOrDefault(row[0]));
        string[] header = ["Setting", "Value", "Meaning"];
        return
        [
            new($"Settings that differ from the preset {name}", header, [.. rows[false]]),
            new($"Settings as in the preset {name}", header, [.. rows[true]]),
        ];
    }

    private static Table Inputs(IReadOnlyList<LabelledRun> runs) =>
        new(
            "Inputs",
            ["Input", "Source", "Read as", "SHA-256"],
            [
                .. runs.SelectMany(run =>
                        run.Definition.Inputs.Any(input => input.Role == SampledTrips.Role)
                            ? run.Definition.Inputs
                            : [.. run.Definition.Inputs, SampledTrips]
                    )
                    .Distinct()
                    .Select(
                        string[] (input) =>
                            [
                                input.Role,
                                Phrases.FileName(input.Name),
                                input.Format,
                                input.Sha256 ?? "none: not a measurement",
                            ]
                    ),
            ]
        );

    private static Table Provenance(IReadOnlyList<LabelledRun> runs)
    {
        string[] Row(string what, Func<RunDefinition, string?> value) =>
            [what, Each(runs, index => value(runs[index].Definition) ?? "none")];

        return new(
            "Provenance",
            ["What", "Value"],
            [
                Row("Period", run =>
                    $"{run.Period.Start} until {run.Period.End}, in {Phrases.Count(run.Period.Steps, "step")} of "
                    + $"{run.Period.StepMinutes} minutes"
                ),
                Row("Twin build", run => run.Provenance.Build),
                Row("Platform", run => run.Provenance.Platform),
                Row("Time-zone data", run => run.Provenance.ZoneData),
                Row("Forecast model's SHA-256", run =>
                    string.Join(", then ", run.Phases.Select(phase => phase.ModelSha256 ?? "none").Distinct())
                ),
                Row("Forked from", run => run.ParentRunId),
            ]
        );
    }

    private static Table Digests(IReadOnlyList<LabelledRun> runs) =>
        new(
            "Digest, which twin verify checks by simulating again",
            ["Run", "Id", "Digest"],
            [.. runs.Select(string[] (run) => [run.Label, run.Result.RunId, run.Result.Digest])]
        );

    /// <summary>The runs' common value, or a line for each value, with its runs where they are few.</summary>
    private static string Each(IReadOnlyList<LabelledRun> runs, Func<int, string> valueOf)
    {
        var groups = runs.Index().GroupBy(run => valueOf(run.Index), run => run.Item.Label).ToList();
        var labelsSayIt = groups.All(group =>
            group.All(label => label == group.Key || $"{label},".Contains($"= {group.Key},", StringComparison.Ordinal))
        );
        var bare = groups.Count == 1 || runs.Count > MostRunsNamed || labelsSayIt;
        return string.Join(
            '\n',
            groups.Select(group => bare ? group.Key : $"{group.Key} ({string.Join("; ", group)})")
        );
    }
}
