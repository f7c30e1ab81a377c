using Twin.Contracts;
using static Twin.Scenarios.Tests.Given;

namespace Twin.Scenarios.Tests;

public sealed class PopulationTests
{
    [Fact]
    public void A_home_is_the_same_in_any_fleet_and_differs_with_the_seed()
    {
        var ten = HomesOf(FromYaml(Samples.Street, "homes=10"));

        Assert.Equal(ten, HomesOf(FromYaml(Samples.Street, "homes=1000"))[..10]);
        Assert.Equal(10, ten.Distinct().Count());
        Assert.NotEqual(ten[7], HomesOf(FromYaml(Samples.Street, "seed=2"))[7]);
    }

    /// <summary>Stored runs draw their homes again when they are verified or forked.</summary>
    [Fact]
    public void The_draws_never_change()
    {
        var scenario = FromYaml(Samples.Street, "homes=4");

        Assert.Equal(
            [
                "plain 11 0.9564049045674787 10",
                " 11 7.427023495095399 10",
                "plain 11 4.347168290805407 10",
                "solar 11 0.7082348155909264 8.096288679",
            ],
            HomesOf(scenario)
                .Select(
                    (home, index) =>
                        $"{Population.GroupOf(scenario, index)} {home.Ev.ChargerKw} {home.Battery.AgeYears} "
                        + $"{Math.Round(home.Pv.PeakKw, 9)}"
                )
        );
    }

    [Fact]
    public void One_spread_moves_no_other()
    {
        var before = HomesOf(FromYaml(Samples.Street));
        var after = HomesOf(
            FromYaml(
                Samples.Street,
                "population.spread.ev.chargerKw={mean: 7, deviation: 3}",
                "population.spread.ev.kmPerKwh={min: 4, max: 7}"
            )
        );

        Assert.Equal(before, after.Zip(before, (home, old) => home with { Ev = old.Ev }));
        Assert.All(after.Zip(before), pair => Assert.NotEqual(pair.First.Ev, pair.Second.Ev));
    }

    [Fact]
    public void Spreads_have_their_distributions_and_are_independent()
    {
        var homes = HomesOf(
            FromYaml(
                """
                homes: 20000
                population.spread:
                  pv.peakKw: {mean: 0, deviation: 5}
                  battery.ageYears: {min: 2, max: 8}
                  ev.kmPerKwh: {min: 2, max: 8}
                  ev.capacityKwh: {choices: [40, 60, 80, 100], weights: [2, 0, 6, 0]}
                  battery.model: {choices: [nmc, lfp-250ah]}
                  mobility.km.mean: {mean: 40, deviation: 0}
                """
            )
        );

        // Half a Gaussian has the mean σ √(2/π). Clipping would give half of that.
        Assert.Equal(5 * Math.Sqrt(2 / Math.PI), homes.Average(home => home.Pv.PeakKw), 0.08);
        Assert.Equal(25, homes.Average(home => home.Pv.PeakKw * home.Pv.PeakKw), 0.9);
        Assert.Equal(3, homes.Average(home => Math.Pow(home.Battery.AgeYears - 5, 2)), 0.08);
        Assert.Equal(0, homes.Average(home => (home.Battery.AgeYears - 5) * (home.Ev.KmPerKwh - 5)), 0.08);
        Assert.Equal([40, 80], homes.Select(home => home.Ev.CapacityKwh).Distinct().Order());
        Assert.Equal(70, homes.Average(home => home.Ev.CapacityKwh), 0.5);
        Assert.Equal(0.5, homes.Average(home => home.Battery.Model == BatteryModel.Nmc ? 1 : 0), 0.015);
        Assert.All(homes, home => Assert.Equal(40, home.Mobility.Km.Mean));
    }

    [Fact]
    public void Even_one_street_has_close_to_the_stated_shares()
    {
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var scenario = FromYaml(Samples.Street, $"seed={seed}");
            var groups = Enumerable.Range(0, 50).ToLookup(home => Population.GroupOf(scenario, home) ?? "");

            Assert.InRange(groups["solar"].Count(), 13, 17);
            Assert.InRange(groups["plain"].Count(), 23, 27);
            Assert.Equal(
                groups["plain"],
                Enumerable
                    .Range(0, 50)
                    .Where(home => Population.SetupOf(scenario, home).Strategy == Strategy.Uncontrolled)
            );
        }
    }

    [Fact]
    public void The_list_wins_over_a_group_which_wins_over_the_spread_and_the_scenario()
    {
        var homes = HomesOf(
            FromYaml(
                """
                homes: 2
                population:
                  list: {pv.peakKw: [4, ""]}
                  groups: {all: {share: 1, pv: {peakKw: 3, inverterKw: 3}}}
                  spread: {pv: {peakKw: 2, inverterKw: 2, eurPerKwYear: 2}}
                pv: {peakKw: 1, inverterKw: 1, eurPerKwYear: 1}
                """
            )
        );

        Assert.Equal(
            [(4.0, 3.0, 2.0), (3.0, 3.0, 2.0)],
            homes.Select(home => (home.Pv.PeakKw, home.Pv.InverterKw, home.Pv.EurPerKwYear))
        );
    }

    [Fact]
    public void A_flag_or_a_comparison_holds_for_every_home()
    {
        var street = FromYaml(Samples.Street);
        Assignment[] change = [new("strategy", "unidirectional", "compare"), new("ev", "{chargerKw: 22}", "compare")];
        var expected = HomesOf(street)
            .Select(home => home with { Strategy = Strategy.Unidirectional, Ev = home.Ev with { ChargerKw = 22 } });

        Assert.Equal(expected, HomesOf(Settings.ApplyToEveryHome(street, change)));
        Assert.Equal(expected, HomesOf(FromYaml(Samples.Street, "strategy=unidirectional", "ev.chargerKw=22")));
        Assert.Contains(HomesOf(Settings.Apply(street, change)), home => home.Strategy == Strategy.Uncontrolled);
    }

    [Fact]
    public void None_clears_a_population_or_a_group()
    {
        Assert.Single(HomesOf(FromYaml(Samples.Street, "population=none")).Distinct());
        Assert.Equal(
            "plain",
            Assert.Single(FromYaml(Samples.Street, "population.groups.solar=none").Population.Groups).Name
        );
    }

    [Fact]
    public void Homes_take_load_files_in_turn_unless_the_list_names_one()
    {
        string[] files = ["meters/11.csv", @"meters\1.csv", "old/2.csv", "new/2.csv"];
        int[] Loads(string names) => LoadsOf(Set("homes=5", $"population.list.load=[{names}]"), files);

        Assert.Equal([1, 1, 0, 3, 0], Loads("1.csv, '', '11', new/2.csv, ''"));
        Assert.Empty(LoadsOf(Set()));
        Refused(() => Loads("'', '', '', 2.csv, ''"), "Home 3", "old/2.csv and new/2.csv");
        Refused(() => Loads("'', '', '', '', 3.csv"), "Home 4", "'3.csv' is not among the load files");
    }

    [Theory]
    [InlineData("list.ev.maxSoe=[0.9, 0.9, 0.7]", "in home 2, ev.targetSoe (0.8) is above ev.maxSoe (0.7)")]
    [InlineData("groups.full={share: 1, ev.targetSoe: {min: 0.91, max: 1}}", "in home 0 (group full), ev.targetSoe")]
    [InlineData("list.pv.peakKw=[1, 2]", "homes is 3, but the list of homes has 2")]
    [InlineData("groups={a: {share: 0.6}, b: {share: 0.6}}", "add up to 1.2")]
    [InlineData("groups.a.pv.peakKw=0", "population.groups.a has no share")]
    [InlineData("spread.tariff.publishedAt=12:00", "tariff.publishedAt is the same for all homes")]
    [InlineData("spread.strategy={min: 0, max: 1}", "strategy is not a number")]
    [InlineData("spread.pv.peakKw=[1, 2]", "write {choices: [...]}")]
    [InlineData("spread.pv.peakKw={mean: 5}", "population.spread.pv.peakKw is incomplete")]
    [InlineData("spread.pv.peakKw={min: -1, max: 1}", "population.spread.pv.peakKw.min is '-1'")]
    [InlineData("spread.pv.peakKw={min: 2, max: 1}", "min above its max")]
    [InlineData("spread.pv.peakKw={mean: 9, deviation: 1, max: 1}", "mean outside")]
    [InlineData("spread.pv.peakKw={choices: [1], min: 1}", "both choices and a range")]
    [InlineData("spread.pv.peakKw={choices: [1, 2], weights: [1]}", "1 weights for 2 choices")]
    [InlineData("spread.pv.peakKw={choices: [1, 2], weights: [0, 0]}", "only weights of 0")]
    [InlineData("spread.mobility.km={choices: [10, 20]}", "population.spread.mobility.km.")]
    public void Refuses(string flag, string expected) => Refused(() => Set("homes=3", $"population.{flag}"), expected);
}
