using Twin.Contracts;
using static Twin.Scenarios.Tests.Given;

namespace Twin.Scenarios.Tests;

public sealed class HomeListTests
{
    private const string Plain =
        "ev.chargerKw,strategy,grid.importLimitKw,load\n7.4,uncontrolled,none,\"b, "
        + "old.csv\"\n3.7,,11,a.csv\n,unidirectional,,\n";

    [Fact]
    public void Each_row_is_a_home_and_an_empty_cell_leaves_it_as_it_is()
    {
        var scenario = Listed(Plain);

        Assert.Equal(
            [
                (7.4, Strategy.Uncontrolled, null),
                (3.7, Strategy.AgingAware, 11),
                (11.0, Strategy.Unidirectional, (double?)17.25),
            ],
            HomesOf(scenario).Select(home => (home.Ev.ChargerKw, home.Strategy, home.Grid.ImportLimitKw))
        );
        Assert.Equal([1, 0, 0], LoadsOf(scenario, "a.csv", "b, old.csv"));
    }

    [Theory]
    [InlineData(
        "\uFEFFOur street\r\n\r\nEV.ChargerKW;Strategy;grid import limit kw;Load\r\n7,4;Uncontrolled;None;b, "
            + "old.csv\r\n3,7;;11;a.csv\r\n;unidirectional\r\n;;;\r\n"
    )]
    [InlineData(
        "home\tev.chargerKw\tstrategy\tgrid.importLimitKw\tload\n2\t\tunidirectional\n0\t7.4\tuncontrolled\tnone\tb, "
            + "old.csv\n1\t3.7\t\t11\ta.csv"
    )]
    [InlineData(
        ",ev.chargerKw,strategy,grid.importLimitKw,load\n0,7.4,uncontrolled,none,\"b, "
            + "old.csv\"\n1,3.7,,11.0,a.csv\n2,,unidirectional,,\n"
    )]
    public void Spellings_of_one_list_agree(string csv) => Assert.Equal(AsJson(Listed(Plain)), AsJson(Listed(csv)));

    [Fact]
    public void A_column_that_is_no_setting_is_passed_over_with_a_warning_that_names_it()
    {
        var scenario = Listed("ev.chargerKw,Remarks,Driver\n7.4,new in May,a\n3.7,,b");

        Assert.Equal([7.4, 3.7], HomesOf(scenario).Select(home => home.Ev.ChargerKw));
        Assert.Equal(["ev.chargerKw", "trips"], scenario.Population.List.Select(column => column.Key));
        Assert.Contains(Inputs.InputResolver.Resolve(scenario, new()).Warnings, warning =>
            warning.Contains("no effect: 'Remarks'", StringComparison.Ordinal)
        );
        Assert.Equal(AsJson(scenario), AsJson(Settings.Resolve(Settings.Flatten(scenario))));
    }

    [Fact]
    public void Flags_can_ask_for_fewer_homes_and_win_over_a_column()
    {
        Assert.Equal(HomesOf(Listed(Plain))[..1], HomesOf(Listed(Plain, "homes=1")));
        Assert.All(HomesOf(Listed(Plain, "ev.chargerKw=22")), home => Assert.Equal(22, home.Ev.ChargerKw));
        Refused(() => Listed(Plain, "homes=4"), "homes is 4, but the list of homes has 3");
    }

    [Theory]
    [InlineData(
        "ev.capcityKwh,load\n60,a.csv",
        "homes.csv, column 1: 'ev.capcityKwh' is not a setting. Did you mean ev.capacityKwh?"
    )]
    [InlineData("capacityKwh,load\n60,a.csv", "Did you mean ev.capacityKwh?")]
    [InlineData("seed,load\n2,a.csv", "seed is the same for all homes")]
    [InlineData("pv.peakKw,PV.peakKw\n1,2", "two columns for pv.peakKw")]
    [InlineData("home,pv.peakKw\nA,1\nB,-2", "homes.csv, line 3: pv.peakKw is '-2'")]
    [InlineData("home,pv.peakKw\nA,1\nB,none", "homes.csv, line 3: pv.peakKw is 'none'")]
    [InlineData("home,pv.peakKw\nA,1\nB,5,5", "line 3")]
    [InlineData("home,ev.maxSoe\nA,0.9\nB,0.5", "in home 1, ev.targetSoe (0.8) is above ev.maxSoe (0.5)")]
    [InlineData("home,pv.peakKw\nA,1\nB,2\nTotal:,3", "line 4: 'Total:' looks like a total or a note")]
    [InlineData(
        "home,pv.peakKw\nA,1\nB,2\n\nSource: our survey",
        "line 5: 'Source: our survey' looks like a total or a note"
    )]
    [InlineData("home,pv.peakKw\n", "the number of homes below its header is '0'")]
    public void Refuses(string csv, string expected) => Refused(() => Listed(csv), expected);

    private static Scenario Listed(string csv, params string[] flags) =>
        Settings.Resolve([.. HomeList.Read(TextFile("homes.csv", csv)), .. Flags(flags)]);
}
