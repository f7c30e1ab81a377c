using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Coordinator.Admission;

/// <summary>What a fork may change, and the run that results.</summary>
internal static class ForkRules
{
    private static readonly (string[] Keys, string Why)[] Fixed =
    [
        (
            ["stepMinutes", "timeZone", "period", "syntheticYear", "reuseInputs", "exchangeRates"],
            "the inputs are already laid on the run's steps"
        ),
        (["homes", "feeder.homes", "population"], "a fork keeps its parent's homes"),
        (
            ["battery", "ev.share", "ev.capacityKwh", "ev.initialSoe"],
            "a fork keeps its parent's batteries, and their value"
        ),
        (["seed", "mobility"], "a fork keeps its parent's trips and loads, some of which are under way"),
        (["tariff.capacity"], "the capacity charge is billed by whole months"),
        (["reserves.bidQuantile", "reserves.penalty", "reserves.feeShare"], "reserve is settled over the whole run"),
        (["forecast.modelFile"], "a run keeps the one model file that it stored"),
    ];

    /// <summary>
    /// The parent's phases with one added at <paramref name="step"/>. Its later changes stay, except to the settings
    /// changed here.
    /// </summary>
    public static Phase[] PhasesOf(Run parent, int step, IReadOnlyList<Assignment> changes)
    {
        var before = parent.Phases[parent.PhaseAt(step)];
        RequireChangeable(before.Scenario, changes);

        var phases = parent.Phases.Where(phase => phase.FromStep < step).ToList();
        ChangedSetting[] changed =
        [
            .. before.FromStep == step ? before.Changed : [],
            .. changes.Select(change => new ChangedSetting(change.Key, change.Value)),
        ];
        phases.Add(new(step, Settings.ApplyToEveryHome(before.Scenario, changes), changed, ModelSha256: null));
        foreach (var later in parent.Phases.Where(phase => phase.FromStep > step))
        {
            ChangedSetting[] kept =
            [
                .. later.Changed.Where(setting => changes.All(change => change.Key != setting.Key)),
            ];
            var scenario = Settings.ApplyToEveryHome(
                phases[^1].Scenario,
                kept.Select(setting => new Assignment(setting.Key, setting.Value, "an earlier fork"))
            );
            phases.Add(new(later.FromStep, scenario, kept, ModelSha256: null));
        }

        phases.ForEach(phase => CohortLayout.RequireFeederFits(phase.Scenario, parent.Timeline.StepMinutes));
        return [.. phases];
    }

    public static Run Fork(string id, Run parent, Phase[] phases)
    {
        string[] warnings =
        [
            .. parent.Definition.Warnings.Union(
                phases.SelectMany(phase =>
                    RunDefiner
                        .WindowsOutside(phase.Scenario.Feeder, parent.Timeline)
                        .Concat(OutageTable.Warnings(phase.Scenario.Feeder, parent.Timeline))
                )
            ),
        ];
        var definition = parent.Definition with
        {
            Phases = phases,
            ParentRunId = parent.Id,
            Provenance = parent.Definition.Provenance.Joined(ThisBuild.Provenance),
            Warnings = warnings,
        };
        var fork = Run.Priced(id, definition, parent.Inputs);
        RequireSameCars(parent, fork);
        if (!fork.Tariffs.HaveThePeakChargesOf(parent.Tariffs))
        {
            throw new BadInputException(
                "A tariff's peak charges cannot change midway: they are billed by whole months. "
                    + "Start a new run with these settings instead."
            );
        }

        return fork.WithWarnings(fork.Tariffs.Check().Except(warnings));
    }

    private static void RequireChangeable(Scenario before, IReadOnlyList<Assignment> changes)
    {
        // That a changed setting leaves the population is no change of the population's own.
        var after = Settings.Apply(before, changes.Select(change => change with { ForEveryHome = false }));
        var was = Settings.Flatten(before).Select(Pair).ToList();
        var now = Settings.Flatten(after).Select(Pair).ToList();
        foreach (var (key, _) in now.Except(was).Concat(was.Except(now)))
        {
            foreach (var (keys, why) in Fixed)
            {
                if (keys.Any(name => key == name || key.StartsWith(name + ".", StringComparison.Ordinal)))
                {
                    throw new BadInputException($"{key} cannot change midway: {why}. Start a new run with it instead.");
                }
            }
        }

        static (string Key, string Value) Pair(Assignment setting) => (setting.Key, setting.Value);
    }

    // Giving every home the scenario's own value changes no setting, yet it undoes a population's spread.
    private static void RequireSameCars(Run parent, Run fork)
    {
        static object Car(HomeSetup home) =>
            (home.Battery, home.Ev.Share, home.Ev.CapacityKwh, home.Ev.InitialSoe, home.Mobility);

        for (var cohort = 0; cohort < fork.Cohorts.Count; cohort++)
        {
            var was = parent.HomesOf(0, cohort);
            var now = fork.HomesOf(fork.Phases.Length - 1, cohort);
            if (Enumerable.Range(0, was.SetupOfHome.Length).Any(index => !Car(was[index]).Equals(Car(now[index]))))
            {
                throw new BadInputException(
                    "A population's batteries and driving habits cannot change midway. "
                        + "Start a new run with these settings instead."
                );
            }
        }
    }

    // A fork's past was simulated by its parent's build, and its future by this one.
    private static Provenance Joined(this Provenance past, Provenance future)
    {
        static string Both(string first, string then) => first == then ? first : $"{first}, then {then}";

        return new(
            Both(past.Build, future.Build),
            Both(past.Platform, future.Platform),
            Both(past.ZoneData, future.ZoneData)
        );
    }
}
