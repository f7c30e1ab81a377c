using System.Text.Json;
using Twin.PowerFlow;

namespace Twin.Inputs.Networks.Pandapower;

/// <summary>
/// Reads a pandapower network as its balanced power flow sees it: three equal phases behind ideal sources.
/// </summary>
internal sealed class PandapowerReader(PandapowerFile file, NetworkBuilder builder)
{
    // pandapower's own split of a switch's impedance between resistance and reactance.
    private const double SwitchROverX = 2;

    private static readonly string[] Modelled = ["bus", "line", "trafo", "load", "ext_grid", "switch"];
    private static readonly string[] Generators = ["sgen", "gen", "storage", "asymmetric_sgen"];

    private readonly Dictionary<double, PandapowerRow> _busRows = [];
    private readonly Dictionary<double, int> _buses = [];
    private readonly HashSet<(string? Kind, double Element)> _switchedOpen = [];

    public static void Read(string name, string text, NetworkBuilder builder)
    {
        var reader = new PandapowerReader(new(name, text), builder);
        reader.CheckOtherTables();
        reader.ReadBuses();
        reader.ReadSwitches();
        reader.ReadSources();
        reader.ReadBranches();
        reader.ReadLoads();
    }

    private static double[] Alike(double value) => PhaseMatrix.FromSequences(value, value, 3);

    private static MapPoint? PositionOf(PandapowerRow bus, PandapowerRow? geodata)
    {
        if (geodata?.Number("x") is { } x && geodata.Number("y") is { } y)
        {
            return new(x, y);
        }

        try
        {
            // From version 3 on, a bus holds its place as GeoJSON. A map that cannot be read changes no result.
            var point = PandapowerFile.Member(JsonElement.Parse(bus.Text("geo") ?? "{}"), "coordinates");
            return
                point?.Deserialize<double[]>() is [var east, var north, ..] && Math.Abs(east) + Math.Abs(north) < 1e12
                ? new(east, north)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Any table of elements at buses is refused, so that those of later versions are too.</summary>
    private void CheckOtherTables()
    {
        var switchedOff = new List<string>();
        foreach (var table in file.Tables.Except(Modelled).Where(IsElementTable))
        {
            foreach (var row in file.Rows(table).Where(row => row.Cells.ContainsKey("in_service") && row.IsInService))
            {
                if (!Generators.Contains(table) || row.Flag("slack") == true)
                {
                    throw row.Refuse(
                        "is not modelled. Twin reads buses, lines, two-winding transformers, loads, switches "
                            + "and external grids. Take it out of service."
                    );
                }

                switchedOff.Add(row.ToString());
            }
        }

        builder.NoteSwitchedOff(switchedOff);
    }

    private static bool IsElementTable(string table) =>
        !table.StartsWith("res_", StringComparison.Ordinal)
        && !table.StartsWith('_')
        && !table.EndsWith("_table", StringComparison.Ordinal)
        && table is not ("loadcases" or "substation" or "measurement" or "characteristic" or "group");

    private void ReadBuses()
    {
        var geodata = file.Rows("bus_geodata").ToDictionary(row => row.Index);
        foreach (var bus in file.Rows("bus"))
        {
            _busRows[bus.Index] = bus;
            _buses[bus.Index] = builder.AddBus(
                bus.Label,
                PositionOf(bus, geodata.GetValueOrDefault(bus.Index)),
                bus.Place
            );
        }
    }

    private void ReadSwitches()
    {
        foreach (var row in file.Rows("switch"))
        {
            var kind = row.Text("et");
            var isClosed = row.Flag("closed") ?? true;
            if (kind is not ("b" or "l" or "t" or "t3"))
            {
                throw row.Refuse($"has {Words.Quote(kind)} for et. Give b, l or t.");
            }

            if (kind != "b" && !isClosed)
            {
                _switchedOpen.Add((kind, row.AtLeastZero("element")));
            }
            else if (
                kind == "b"
                && IsLive(row, "bus", "element", isClosed)
                && row.Number("bus") != row.Number("element")
            )
            {
                var reactance = row.AtLeastZero("z_ohm", 0) / double.Hypot(1, SwitchROverX);
                var coupler = new Line(
                    row.Label,
                    At(row, "bus"),
                    At(row, "element"),
                    Alike(SwitchROverX * reactance),
                    Alike(reactance)
                );
                builder.Add(coupler with { IsCoupler = true }, row.Place);
            }
        }
    }

    private void ReadSources()
    {
        foreach (var row in file.Rows("ext_grid").Where(row => row.IsInService && BusRow(row, "bus").IsInService))
        {
            var kv = BusRow(row, "bus").Positive("vn_kv");
            var source = new VoltageSource(row.Label, At(row, "bus").Bus, kv, row.Positive("vm_pu"));
            builder.Add(source with { AngleDegrees = row.Number("va_degree") ?? 0 }, row.Place);
        }
    }

    private void ReadBranches()
    {
        foreach (var row in file.Rows("trafo"))
        {
            if (IsLive(row, "hv_bus", "lv_bus", !_switchedOpen.Contains(("t", row.Index))))
            {
                builder.Add(PandapowerTransformer.Read(row, At(row, "hv_bus"), At(row, "lv_bus")), row.Place);
            }
        }

        foreach (var row in file.Rows("line"))
        {
            if (IsLive(row, "from_bus", "to_bus", !_switchedOpen.Contains(("l", row.Index))))
            {
                builder.Add(LineOf(row), row.Place);
            }
        }
    }

    private Line LineOf(PandapowerRow row)
    {
        var km = row.AtLeastZero("length_km");
        var parallel = row.Positive("parallel", 1);
        var resistance = Alike(row.AtLeastZero("r_ohm_per_km") * km / parallel);
        var reactance = Alike(row.AtLeastZero("x_ohm_per_km") * km / parallel);
        var farads = row.AtLeastZero("c_nf_per_km", 0) * 1e-9 * km * parallel;
        var ratedAmps = row.AtLeastZero("max_i_ka", 0) * 1000 * row.Positive("df", 1) * parallel;
        return new(row.Label, At(row, "from_bus"), At(row, "to_bus"), resistance, reactance)
        {
            BSiemens = farads > 0 ? Alike(2 * Math.PI * file.Hertz * farads) : null,
            GSiemens = row.AtLeastZero("g_us_per_km", 0) * 1e-6 * km * parallel,
            LengthMetres = km * 1000,
            RatedAmps = ratedAmps > 0 ? ratedAmps : null,
        };
    }

    private void ReadLoads()
    {
        var rows = file.Rows("load").FindAll(row => row.IsInService && BusRow(row, "bus").IsInService);
        rows.ForEach(row => builder.Add(new Load(row.Name, row.Index, At(row, "bus")), row.Place));
        static bool FollowsVoltage(PandapowerRow row) =>
            row.Cells.Keys.Any(column =>
                column.StartsWith("const_", StringComparison.Ordinal) && row.Number(column) > 0
            );
        builder.NoteConstantPower(rows.Where(FollowsVoltage).Select(row => row.ToString()));
    }

    /// <summary>
    /// Whether an element between two buses carries current. One that does not is noted as an open link.
    /// </summary>
    private bool IsLive(PandapowerRow row, string from, string to, bool isClosed)
    {
        var isLive = isClosed && row.IsInService && BusRow(row, from).IsInService && BusRow(row, to).IsInService;
        if (!isLive)
        {
            builder.AddOpenLink(At(row, from).Bus, At(row, to).Bus);
        }

        return isLive;
    }

    private PandapowerRow BusRow(PandapowerRow row, string column) =>
        _busRows.GetValueOrDefault(row.AtLeastZero(column))
        ?? throw row.Refuse($"has {row.Text(column)} for {column}, and there is no such bus. Correct it.");

    private Terminal At(PandapowerRow row, string column) => new(_buses[BusRow(row, column).Index], [1, 2, 3]);
}
