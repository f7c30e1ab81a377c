using System.Globalization;
using System.Text.Json;
using Twin.PowerFlow;

namespace Twin.Network.Tests;

/// <summary>Holds the solver to snapshots by OpenDSS and pandapower, and the heat to IEC 60076-7.</summary>
public class ReferenceCaseTests
{
    [Theory]
    [InlineData("ieee-european-lv", "expected.jsonl")]
    [InlineData("ieee-european-lv", "minutes-constant-power.jsonl")]
    [InlineData("csiro-j", "expected.jsonl")]
    [InlineData("enwl-n2-f5", "expected.jsonl")]
    [InlineData("cigre-lv", "expected.jsonl")]
    [InlineData("kerber-dorfnetz", "expected.jsonl")]
    [InlineData("simbench-lv-rural1", "expected.jsonl")]
    public void Every_snapshot_is_met(string name, string snapshots)
    {
        var network = new ReducedNetwork(PackedNetwork.Unpack(PackedNetwork.Pack(Given.Case(name))), new());
        var lines = File.ReadAllLines(Checkout.Shared($"cases/networks/{name}/{snapshots}"));
        var errors = new List<(double Pu, double Amps, double Kw)>();
        foreach (var expected in lines.Select(line => JsonElement.Parse(line)))
        {
            var kw = Numbers(expected, "loads", "kw");
            var kvar = Numbers(expected, "loads", "kvar");
            var flow = Snapshot.Solve(network, kw, kvar)!;
            var solver = new FlowSolver(network);
            solver.Solve(kw, kvar);

            // A run reads the reduced network, and a snapshot the whole one. Both must agree with the case.
            var cableAmps = Enumerable
                .Range(0, network.Gauges.Length)
                .Where(gauge => network.Gauges[gauge].Kind == GaugeKind.Cable)
                .Max(gauge => solver.Readings[gauge]);
            var mostAmps = expected.GetProperty("maxLineAmps").GetDouble();
            var lossesKw = expected.GetProperty("lossesKw").GetDouble();
            errors.Add(
                (
                    Furthest(Numbers(expected, "loads", "vPu"), flow.Loads.SelectMany(load => load.VPu)),
                    Furthest(
                        [mostAmps, mostAmps, .. Numbers(expected, "transformers", "lvAmps")],
                        [flow.MaxLineAmps, cableAmps, .. flow.Transformers.SelectMany(unit => unit.LvAmps)]
                    ),
                    Furthest(
                        [lossesKw, lossesKw, .. Numbers(expected, "transformers", "hvKw")],
                        [flow.LossesKw, solver.LossesKw, .. flow.Transformers.Select(unit => unit.HvKw)]
                    )
                )
            );
            Assert.Equal(expected.GetProperty("vBaseVolts").GetDouble(), flow.VBaseVolts, 1e-5);
            Assert.Equal(Texts(expected, "bus"), flow.Loads.Select(load => load.Bus));
            Assert.Equal(
                Numbers(expected, "loads", "phases"),
                flow.Loads.SelectMany(load => load.Phases, (_, phase) => 1.0 * phase)
            );
        }

        var worst = (
            Pu: errors.Max(each => each.Pu),
            Amps: errors.Max(each => each.Amps),
            Kw: errors.Max(each => each.Kw)
        );
        TestContext.Current.SendDiagnosticMessage($"{name} {snapshots}: {worst}");
        Assert.InRange(worst.Pu, 0, 1e-4);
        Assert.InRange(worst.Amps, 0, 0.1);
        Assert.InRange(worst.Kw, 0, 0.02);
    }

    [Fact]
    public void A_four_wire_network_is_refused_by_name_and_line()
    {
        var refusal = Given.Refusal(Given.Folder(Checkout.Shared("cases/networks/csiro-n-four-wire")));

        Assert.Matches(@"^new_\w+\.txt, line \d+: '\w+\.\w+' is not modelled", refusal);
    }

    [Fact]
    public void A_distribution_transformers_day_is_met()
    {
        var rows = Rows("transformer-day.csv");
        var bank = new TransformerBank([]);

        var hotSpotsC = rows.Select((row, at) => bank.Advance([row[1]], row[2], at == 0 ? 0 : 15)).ToList();

        Assert.InRange(Furthest([.. rows.Select(row => row[4])], hotSpotsC), 0, 0.001);
        Assert.Equal(rows[^1][5] / 60, bank.LifeUsedHours!.Value, 1e-4);
    }

    [Fact]
    public void The_standards_example_is_met()
    {
        var model = new ThermalModel
        {
            WindingExponent = 1.3,
            K11 = 0.5,
            K21 = 2,
            OilMinutes = 150,
            WindingMinutes = 7,
            OilRiseK = 45,
            HotSpotRiseK = 35,
            LossRatio = 8,
        };
        var rows = Rows("transformer-iec.csv");
        var heat = model.Steady(rows[0][1], rows[0][2]);

        foreach (var row in rows.Skip(1))
        {
            heat = model.After(heat, row[1], row[2], minutes: 3);
            Assert.Equal(row[4], heat.HotSpotC, 0.001);
        }
    }

    private static List<double[]> Rows(string file) =>
        [
            .. File.ReadLines(Checkout.Shared($"cases/networks/{file}"))
                .Skip(1)
                .Select(line =>
                    Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))
                ),
        ];

    private static double Furthest(double[] expected, IEnumerable<double> found)
    {
        Assert.Equal(expected.Length, found.Count());
        return expected.Zip(found, (one, other) => Math.Abs(one - other)).Max();
    }

    private static IEnumerable<string?> Texts(JsonElement snapshot, string key) =>
        snapshot.GetProperty("loads").EnumerateArray().Select(load => load.GetProperty(key).GetString());

    private static double[] Numbers(JsonElement snapshot, string list, string key) =>
        [
            .. snapshot
                .GetProperty(list)
                .EnumerateArray()
                .Select(item => item.GetProperty(key))
                .SelectMany(value =>
                    value.ValueKind == JsonValueKind.Array ? value.Deserialize<double[]>()! : [value.GetDouble()]
                ),
        ];
}
