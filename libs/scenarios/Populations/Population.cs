using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>Who each home is: a function of the seed and its number, whatever the fleet's size.</summary>
internal static class Population
{
    private const double GoldenShare = 0.6180339887498949;

    public static HomeSetup SetupOf(Scenario scenario, int home)
    {
        var setup = BaseOf(scenario);
        var spreads = scenario.Population.Spread.Concat(Group(scenario, home)?.Settings ?? []);
        foreach (var spread in spreads.Where(spread => !HomeTariffs.MayDiffer(spread.Key)))
        {
            var setting = SettingCatalog.OfHome[spread.Key];
            setup = setting.With(setup, Spreads.Draw(spread, setting, DrawsFor(scenario, home, spread)));
        }

        foreach (var column in scenario.Population.List.Where(column => !HomeTariffs.MayDiffer(column.Key)))
        {
            if (column.Values[home] is { Length: > 0 } cell && SettingCatalog.OfHome.Find(column.Key) is { } setting)
            {
                setup = setting.With(setup, Spreads.ValueOf(cell, setting));
            }
        }

        return setup.Ev.Share == 1 ? setup : WithOrWithoutCar(setup, scenario.Seed, home);
    }

    public static Draws DrawsFor(Scenario scenario, int home, Spread spread) =>
        new(scenario.Seed, home, 0, $"population {spread.Key}");

    /// <summary>Null for a home in no group.</summary>
    public static string? GroupOf(Scenario scenario, int home) => Group(scenario, home)?.Name;

    /// <summary>A home before the population changes it.</summary>
    public static HomeSetup BaseOf(Scenario scenario) =>
        new()
        {
            Strategy = scenario.Strategy,
            Ev = scenario.Ev,
            Battery = scenario.Battery,
            Pv = scenario.Pv,
            Load = scenario.Load,
            Grid = scenario.Grid,
            Mobility = scenario.Mobility,
        };

    /// <summary>A home has a car where <c>ev.share</c> is above this.</summary>
    public static double CarThreshold(long seed, int home)
    {
        // Cars are dealt evenly as groups are, but with another stride, so that each group has its share of them.
        return (new Draws(seed, 0, 0, "population car").Uniform() + (home * Math.Sqrt(2))) % 1;
    }

    private static HomeSetup WithOrWithoutCar(HomeSetup setup, long seed, int home) =>
        setup with
        {
            Ev = setup.Ev with { Share = CarThreshold(seed, home) < setup.Ev.Share ? 1 : 0 },
        };

    // Steps of the golden ratio fill 0..1 evenly, so even one street has close to the stated shares, which independent
    // draws would miss widely.
    public static HomeGroup? Group(Scenario scenario, int home)
    {
        var place = (new Draws(scenario.Seed, 0, 0, "population group").Uniform() + (home * GoldenShare)) % 1;
        return scenario.Population.Groups.FirstOrDefault(group => (place -= group.Share!.Value) < 0);
    }
}
