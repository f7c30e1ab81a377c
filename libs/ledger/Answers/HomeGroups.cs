using System.Globalization;

namespace Twin.Ledger.Answers;

/// <summary>Homes that are alike in one respect.</summary>
internal sealed record LikeHomes(string By, string Name, int[] Homes);

/// <summary>Sorts homes by what decides who gains from a tariff.</summary>
internal static class HomeGroups
{
    private const int Bands = 3;

    public static IEnumerable<LikeHomes> Of(HomeProfile[] homes) =>
        [
            .. By(homes, new("roof", "No PV", "PV of {0} kW", home => home.Setup.Pv.PeakKw)),
            .. By(homes, new("car", "No car", "Car of {0} kWh", home => home.HasCar ? home.Setup.Ev.CapacityKwh : 0)),
            .. By(homes, new("consumption", "No consumption", "House uses {0} kWh", home => home.Figures.LoadKwh)),
        ];

    /// <summary>
    /// The homes without any, then up to three bands of about as many homes. Equal homes stay together.
    /// </summary>
    private static IEnumerable<LikeHomes> By(HomeProfile[] homes, Measure measure)
    {
        var without = Array.FindAll(homes, home => measure.Of(home) == 0);
        if (without.Length > 0)
        {
            yield return new(measure.By, measure.None, Array.ConvertAll(without, home => home.Home));
        }

        var rising = homes.Where(home => measure.Of(home) != 0).OrderBy(measure.Of).ToList();
        var alike = rising.Index().GroupBy(entry => measure.Of(entry.Item)).ToList();
        var bands = alike.GroupBy(same =>
            alike.Count <= Bands ? same.First().Index : same.First().Index * Bands / rising.Count
        );
        foreach (var band in bands)
        {
            var least = Text(band.First().Key);
            var most = Text(band.Last().Key);
            var name = measure.Some.Replace(
                "{0}",
                least == most ? least : $"{least} to {most}",
                StringComparison.Ordinal
            );
            yield return new(measure.By, name, [.. band.SelectMany(same => same).Select(entry => entry.Item.Home)]);
        }
    }

    private static string Text(double amount) =>
        amount.ToString(amount < 100 ? "0.#" : "#,0", CultureInfo.InvariantCulture);

    /// <param name="Some">Names a band, whose amounts stand for {0}.</param>
    private sealed record Measure(string By, string None, string Some, Func<HomeProfile, double> Of);
}
