using Twin.Inputs.Networks;
using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Network.Tests;

public class ReaderTests
{
    [Theory]
    [InlineData("New Capacitor.C1 Bus1=b kvar=50", "'capacitor.c1' is not modelled")]
    [InlineData("New RegControl.R Transformer=T1", "'regcontrol.r' is not modelled")]
    [InlineData("New Line.L2 Bus1=b Bus2=c Geometry=G", "geometry='G' is not modelled")]
    [InlineData("New Line.L2 Bus1=b Bus2=c LineCode=Other", "there is no LineCode 'other'")]
    [InlineData("New Line.L2 Bus1=b Bus2=c LineCode=Cable Length=0,5", "Write a decimal point")]
    [InlineData("New Line.L2 Bus1=b Bus2=c LineCode=Cable Lenght=5", "no property 'lenght'")]
    [InlineData("New Line.L2 Bus1=b Bus2=c LineCode=Cable Length=-5", "is negative")]
    [InlineData("New Line.L1 Bus1=b Bus2=c LineCode=Cable", "is defined already (Master.dss, line 4)")]
    [InlineData("New Line.L2 Bus1=x Bus2=y LineCode=Cable", "'l2' is on an island")]
    [InlineData("New Line.L2 Bus1=sourcebus Bus2=b LineCode=Cable", "without a transformer")]
    [InlineData("New Load.Far Phases=1 Bus1=nowhere.1", "load 'far' is on an island")]
    [InlineData("New Load.Four Phases=1 Bus1=b.1.4", "explicit neutral")]
    [InlineData("New Load.Two Phases=1 Bus1=b.1.2", "between two phases")]
    [InlineData("New Load.Delta Bus1=b Conn=delta", "is not modelled for load 'delta'")]
    [InlineData("Edit Transformer.T1 Windings=3", "two windings")]
    [InlineData("Remove Line.L1", "is not an OpenDSS command")]
    [InlineData("Redirect MASTER.dss", "redirect in a loop")]
    [InlineData("Redirect ../Other.dss", "leads out of the network's folder")]
    [InlineData("Redirect inner/../../Other.dss", "leads out of the network's folder")]
    [InlineData("Redirect /Other.dss", "leads out of the network's folder")]
    [InlineData(@"BusCoords C:\Maps\Street.csv", "leads out of the network's folder")]
    [InlineData("Redirect Absent.dss", "is not among the network's files")]
    public void What_is_not_modelled_or_cannot_be_right_is_refused_with_its_line(string line, string why)
    {
        var refusal = Given.Refusal(Given.File("Master.dss", Given.SmallScript + line));

        Assert.Contains(why, refusal);
        Assert.Matches(@"^Master\.dss, line [246]: ", refusal);
    }

    [Theory]
    [InlineData("Edit Line.L1 Length=0.2 Units=km")]
    [InlineData("line.l1.length = (100 2 *) // in metres")]
    [InlineData("Edit Line.L1\n~ len=100\nmore len=200 ! the last one holds")]
    [InlineData("/* Edit Line.L1 Length=5\nEdit Line.L1 Length=6 */")]
    [InlineData(
        "Edit Line.L1 rmatrix=[.6|.3 .6|.3 .3 .6] xmatrix=[.15333|.07333 .15333|.07333 .07333 .15333] length=.2"
    )]
    [InlineData("New Line.Tie like=L1 Bus1=a Bus2=b\nOpen Line.Tie 1")]
    [InlineData("New Line.Second like=L1 Bus1=a Bus2=b\nBatchEdit Line..* Length=400")]
    [InlineData("New Load.Gone Bus1=nowhere Enabled=no\nNew Monitor.M Line.L1 1\nSolve\nShow Voltages")]
    public void Other_ways_to_write_one_network_give_its_voltage(string lines)
    {
        var plain = Given.Volts(Given.Script(Given.SmallScript).Model, kw: 10);

        var volts = Given.Volts(Given.Script(Given.SmallScript + lines).Model, kw: 10);

        Assert.Equal(plain.Single(), volts.Single(), 1e-3);
    }

    [Fact]
    public void Generators_are_off_and_a_warning_names_them()
    {
        var script = Given.Script(Given.SmallScript + "New PVSystem.Roof Bus1=b kVA=5");
        var json = NetworkReader.Read([Given.Pandapower(("sgen", "name bus in_service", """["Roof",2,true]"""))]);

        Assert.Contains("'pvsystem.roof' (Master.dss, line 6)", Assert.Single(script.Warnings));
        Assert.Contains("sgen 0 ('Roof')", Assert.Single(json.Warnings));
    }

    [Fact]
    public void An_upload_is_read_from_its_master_in_any_order_and_case()
    {
        var master = Given.File("top.dss", @"Compile (Parts\ALL.dss)");
        var inner = Given.File("parts/all.dss", "Redirect ../rest.txt");
        var rest = Given.File("rest.txt", Given.SmallScript);

        var read = NetworkReader.Read([rest, inner, Given.File("notes.md", "Unrelated"), master]);

        Assert.Equal([master, inner, rest], read.Files);
        Assert.Contains("several networks", Given.Refusal(rest, rest with { Name = "other.dss" }));
    }

    [Fact]
    public void An_upload_without_folders_is_read_by_its_names_alone()
    {
        var master = Given.File("Master.dss", "Redirect parts/All.dss");

        Assert.Single(NetworkReader.Read([master, Given.File("all.dss", Given.SmallScript)]).Model.Loads);
        Assert.Contains("not among", Given.Refusal(master, Given.File("other/all.dss", Given.SmallScript)));
    }

    [Theory]
    [InlineData(NetworkLimits.Loads, "New Load.N{0} Phases=1 Bus1=b.1", "more than 500 loads")]
    [InlineData(NetworkLimits.Buses, "New Line.N{0} Bus1=b Bus2=n{0} LineCode=Cable", "more than 10,000 buses")]
    [InlineData(NetworkLimits.Files, "Redirect Empty.dss", "more than 200 files")]
    [InlineData(3000, "BatchEdit Monitor..* x=1\nBatchEdit Line.none Length=1", "edits more than")]
    public void A_network_past_a_limit_is_refused(int copies, string line, string why)
    {
        var lines = Enumerable
            .Range(0, copies)
            .Select(copy => line.Replace("{0}", $"{copy}", StringComparison.Ordinal));
        var master = Given.File("Master.dss", Given.SmallScript + string.Join('\n', lines));

        var error = Assert.Throws<BadInputException>(() => NetworkReader.Read([master, Given.File("Empty.dss", "")]));

        Assert.Contains(why, error.Message);
    }

    [Theory]
    [InlineData("shunt", "name bus in_service", """["Bank",2,true]""", "shunt 0 ('Bank') is not modelled")]
    [InlineData("trafo3w", "hv_bus in_service", "[0,true]", "trafo3w 0 is not modelled")]
    [InlineData("asymmetric_load", "bus in_service", "[2,true]", "asymmetric_load 0 is not modelled")]
    [InlineData("switch", "bus element et closed", """[1,0,"l",false]""", "load '0' is on an island")]
    [InlineData("load", "bus", "[7]", "there is no such bus")]
    [InlineData("line", "from_bus to_bus length_km", """[1,2,"long"]""", "has 'long' for length_km")]
    public void A_pandapower_element_is_refused_by_name_and_line(string table, string columns, string rows, string why)
    {
        var refusal = Given.Refusal(Given.Pandapower((table, columns, rows)));

        Assert.Matches(@"^net\.json, line \d+: ", refusal);
        Assert.Contains(why, refusal);
    }

    [Fact]
    public void A_pandapower_tap_changes_the_ratio()
    {
        var tapped = Given.Pandapower(
            (
                "trafo",
                "hv_bus lv_bus sn_mva vn_hv_kv vn_lv_kv vk_percent vkr_percent "
                    + "tap_side tap_pos tap_neutral tap_step_percent",
                """[0,1,0.1,20,0.4,4,1,"hv",-2,0,2.5]"""
            )
        );

        Assert.Equal(400 / Math.Sqrt(3) / 0.95, Given.Volts(NetworkReader.Read([tapped]).Model, kw: 0)[0], 1e-3);
    }

    [Theory]
    [InlineData("load,kw,kvar\nhouse1,1,0\nHOUSE1,2,0", "line 3: load 'house1' is on line 2 too")]
    [InlineData("load,kw,kvar\nhouse99,1,0", "line 2: the network has no load 'house99'")]
    [InlineData("load,kw,kvar\nhouse1,,0", "line 2: 'kw' is ''")]
    [InlineData("load,mw,kvar\nhouse1,1,0", "no column kw")]
    [InlineData("load,kw,mvar\nhouse1,1,0", "no column kvar")]
    [InlineData("load,kw,kvar\nhouse1,900,0", "the flow has no solution")]
    public void A_snapshots_loads_are_never_guessed(string table, string why)
    {
        var street = NetworkReader.Read(Given.Street());

        var error = Assert.Throws<BadInputException>(() =>
            SolvedFlow.Of(street, Given.File("loads.csv", table), new())
        );

        Assert.Contains(why, error.Message);
    }

    [Fact]
    public void A_load_without_a_name_goes_by_its_index()
    {
        var network = NetworkReader.Read([Given.Pandapower()]);

        var solved = SolvedFlow.Of(network, Given.File("loads.csv", "load;kw;kvar\n0;2,5;0,5"), new());

        Assert.Equal((2.5, 0.5), (solved.Snapshot.Loads[0].Kw, solved.Snapshot.Loads[0].Kvar));
    }
}
