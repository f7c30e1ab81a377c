using System.Text;
using System.Text.Json.Nodes;
using Twin.Contracts;
using Twin.Inputs.Networks;
using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Network.Tests;

/// <summary>Networks to test on: the reference cases, the example street, and the smallest of each format.</summary>
internal static class Given
{
    /// <summary>Five lines, so that what a test adds is on line 6.</summary>
    public const string SmallScript = """
        New Circuit.Small BasekV=11 pu=1.0
        New Transformer.T1 Buses=[sourcebus a] Conns=[delta wye] kVs=[11 0.4] kVAs=[100 100] XHL=4
        New LineCode.Cable nPhases=3 R1=0.3 X1=0.08 R0=1.2 X0=0.3 C1=0 C0=0 Units=km NormAmps=200
        New Line.L1 Bus1=a Bus2=b LineCode=Cable Length=200 Units=m
        New Load.Home Phases=1 Bus1=b.1 kW=1

        """;

    public static InputFile File(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public static InputFile[] Folder(string path) =>
        [
            .. Directory
                .GetFiles(path)
                .Where(file => Path.GetExtension(file) is not (".jsonl" or ".tsv"))
                .Order(StringComparer.Ordinal)
                .Select(file => new InputFile(Path.GetFileName(file), System.IO.File.ReadAllBytes(file))),
        ];

    public static InputFile[] Street() => Folder(Checkout.Path("examples/street"));

    public static NetworkModel Case(string name) =>
        NetworkReader.Read(Folder(Checkout.Shared($"cases/networks/{name}"))).Model;

    public static ReadNetwork Script(string text) => NetworkReader.Read([File("Master.dss", text)]);

    public static string Refusal(params InputFile[] files) =>
        Assert.Throws<BadInputException>(() => NetworkReader.Read(files)).Message;

    /// <summary>The voltages at the loads, in order, when each draws so much.</summary>
    public static double[] Volts(NetworkModel model, double kw)
    {
        var each = Array.ConvertAll(model.Loads, _ => kw);
        var flow = Snapshot.Solve(new(model, new()), each, new double[each.Length])!;
        return [.. flow.Loads.SelectMany(load => load.Volts)];
    }

    /// <summary>A source, a transformer, a line and a load. A table that is given replaces the usual one.</summary>
    public static InputFile Pandapower(params (string Name, string Columns, string Rows)[] changed)
    {
        (string Name, string Columns, string Rows)[] usual =
        [
            ("bus", "name vn_kv in_service", """["mv",20,true],["a",0.4,true],["b",0.4,true]"""),
            ("ext_grid", "bus vm_pu in_service", "[0,1.0,true]"),
            ("trafo", "hv_bus lv_bus sn_mva vn_hv_kv vn_lv_kv vk_percent vkr_percent", "[0,1,0.1,20,0.4,4,1]"),
            ("line", "from_bus to_bus length_km r_ohm_per_km x_ohm_per_km max_i_ka", "[1,2,0.2,0.3,0.08,0.2]"),
            ("load", "name bus in_service", "[null,2,true]"),
        ];
        var tables = new JsonObject();
        foreach (var (name, columns, rows) in usual.Concat(changed))
        {
            var data = JsonNode.Parse($"[{rows}]")!.AsArray();
            var split = new JsonObject
            {
                ["columns"] = new JsonArray([.. columns.Split(' ').Select(column => (JsonNode)column)]),
                ["index"] = new JsonArray([.. Enumerable.Range(0, data.Count).Select(index => (JsonNode)index)]),
                ["data"] = data,
            };
            tables[name] = new JsonObject { ["_class"] = "DataFrame", ["_object"] = split.ToJsonString() };
        }

        var net = new JsonObject { ["_class"] = "pandapowerNet", ["_object"] = tables };
        return File("net.json", net.ToJsonString(new() { WriteIndented = true }));
    }
}
