using Twin.Contracts;
using Twin.Scenarios;

namespace Twin.Protocol;

/// <param name="ForEveryHome">
/// Settings that also replace what a population says, as a comparison's strategy does.
/// </param>
internal sealed record RunRequest(
    IReadOnlyList<Assignment> Settings,
    IReadOnlyList<Assignment> ForEveryHome,
    InputFiles Files
)
{
    public static string NewRunId() => Guid.CreateVersion7().ToString("N");

    /// <summary>Unless the settings say otherwise, the run is one feeder with a home on each load.</summary>
    public RunRequest OnNetworkOf(int loads) =>
        this with
        {
            Settings =
            [
                new("homes", $"{loads}", "the network"),
                new("feeder.homes", $"{loads}", "the network"),
                .. Settings,
            ],
        };

    public Scenario ToScenario()
    {
        var scenario = Scenarios.Settings.Resolve([.. Settings, .. ForEveryHome]);
        return ForEveryHome.Count == 0
            ? scenario
            : Scenarios.Settings.ApplyToEveryHome(scenario, ForEveryHome.Where(setting => setting.Key != "preset"));
    }
}
