using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Results;
using Twin.Scenarios;

namespace Twin.Ledger.Answers;

/// <summary>One home of a finished run: what it was given, and how it fared.</summary>
/// <param name="Setup">As it was at the run's end.</param>
internal sealed record HomeProfile(int Home, int Feeder, HomeSetup Setup, HomeFigures Figures)
{
    /// <summary>Null where the load is generated.</summary>
    public string? Meter { get; init; }

    /// <summary>Null where trips are sampled.</summary>
    public string? Driver { get; init; }

    /// <summary>Of the population; null for a home in none.</summary>
    public string? Group { get; init; }

    public required TariffSettings Tariff { get; init; }

    public bool HasCar => Setup.HasCar;

    public static HomeProfile[] Of(RunStory run)
    {
        var scenario = run.Definition.Phases[^1].Scenario;

        HomeProfile Profile(HomeFigures figures, int home) =>
            new(home, home / scenario.Feeder.Homes, HomeSources.Of(run.Definition).SetupOf(scenario, home), figures)
            {
                Meter = HomeSources.MeterOf(run.Definition, home),
                Driver = HomeSources.DriverOf(run.Definition, home),
                Group = Population.GroupOf(scenario, home),
                Tariff = HomeTariffs.SettingsOf(scenario, home),
            };

        return [.. run.Homes.Select(Profile)];
    }
}
