using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>
/// Checks a population whole, and then every home drawn from it, so that no run fails halfway for a home's settings.
/// </summary>
internal static class PopulationRules
{
    public static void Check(Scenario scenario, Origins origins)
    {
        var population = scenario.Population;
        if (population is { Spread: [], Groups: [], List: [] })
        {
            return;
        }

        CheckSpreads(PopulationKeys.Spread, population.Spread, origins);
        foreach (var group in population.Groups)
        {
            var key = $"{PopulationKeys.Groups}.{group.Name}";
            CheckSpreads(
                key,
                group.Share is null
                    ? throw origins.Refuse($"{key} has no share. Set {key}.share, from 0 to 1.", key)
                    : group.Settings,
                origins
            );
        }

        var total = Math.Round(population.Groups.Sum(group => group.Share!.Value), 9);
        if (total > 1)
        {
            throw origins.Refuse(
                $"the shares of {PopulationKeys.Groups} add up to {Wording.Number(total)}. "
                    + "Lower them to 1 or less in all.",
                PopulationKeys.Groups
            );
        }

        if (population.List.FirstOrDefault(column => column.Values.Count < scenario.Homes) is { } column)
        {
            throw origins.Refuse(
                $"homes is {scenario.Homes}, but the list of homes has {column.Values.Count} in its column "
                    + $"{column.Key}. Lower homes, or list more.",
                "homes"
            );
        }

        for (var home = 0; home < scenario.Homes; home++)
        {
            if (ScenarioRules.Contradiction(Population.SetupOf(scenario, home)) is var (why, _, _))
            {
                throw InHome(scenario, home, why);
            }
        }
    }

    public static BadInputException InHome(Scenario scenario, int home, string why)
    {
        var group = Population.GroupOf(scenario, home) is { } name ? $" (group {name})" : "";
        return new($"population: in home {home}{group}, {why}");
    }

    private static void CheckSpreads(string prefix, IEnumerable<Spread> spreads, Origins origins)
    {
        foreach (var spread in spreads)
        {
            if (Spreads.Fault(spread) is { } fault)
            {
                throw origins.Refuse($"{prefix}.{spread.Key} {fault}", $"{prefix}.{spread.Key}");
            }
        }
    }
}
