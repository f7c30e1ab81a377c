using System.Numerics;
using Twin.Contracts;

namespace Twin.PowerFlow;

/// <summary>A current that the flow follows, as a linear function of the nodes' voltages.</summary>
internal sealed record Probe(Gauge Gauge, Branch Branch, int Place)
{
    public Complex Amps(Complex[] nodeVolts) => Branch.AmpsInto(Place, nodeVolts);
}

/// <summary>
/// Chooses the currents to follow: each transformer's, and the fewest conductors that tell all the rest.
/// </summary>
internal static class Probes
{
    // Conductors are alike when their shares of every load's current, and their charging currents, agree this closely.
    private const double ShareResolution = 1e-3;
    private const double NoLoadResolutionAmps = 0.05;

    public static IEnumerable<Probe> OnTransformers(NetworkModel model, Circuit circuit, LoadPoints points) =>
        from index in Enumerable.Range(0, model.Transformers.Length)
        from conductor in Enumerable.Range(0, points.IsBalanced ? 1 : 3)
        let transformer = model.Transformers[index]
        let phase = transformer.Secondary.At.Phases[conductor]
        select new Probe(
            new(GaugeKind.Transformer, index, phase, 0, transformer.RatedAmps()),
            circuit.Transformers[index],
            3 + conductor
        );

    /// <summary>
    /// Of conductors in series, the one with the lowest rating is followed, and the first among equals.
    /// </summary>
    public static IEnumerable<Probe> OnCables(
        NetworkModel model,
        Circuit circuit,
        LoadPoints points,
        NetworkSettings settings
    )
    {
        var conductors = Conductors(model, circuit, points, settings).ToList();
        var groups = conductors.ConvertAll(probe =>
            (int)Math.Round(Complex.Abs(probe.Amps(circuit.NoLoadVolts)) / NoLoadResolutionAmps)
        );
        for (var point = 0; point < points.All.Length; point++)
        {
            var volts = circuit.VoltsAddedBy(points.Drawing(point, Complex.One));
            var finer = new Dictionary<(int Group, double Real, double Imaginary), int>();
            for (var index = 0; index < conductors.Count; index++)
            {
                var share = conductors[index].Amps(volts) / ShareResolution;
                var key = (groups[index], Math.Round(share.Real) + 0.0, Math.Round(share.Imaginary) + 0.0);
                finer.TryAdd(key, finer.Count);
                groups[index] = finer[key];
            }
        }

        return conductors
            .Index()
            .GroupBy(conductor => groups[conductor.Index], conductor => conductor.Item)
            .Select(alike => alike.MinBy(probe => probe.Gauge.Most)!);
    }

    /// <summary>A line's rating, which the settings replace on low-voltage lines.</summary>
    public static double? RatedAmps(NetworkModel model, Line line, NetworkSettings settings) =>
        model.Buses[line.From.Bus].BaseVolts <= NetworkLimits.LowVoltageBaseVolts
            ? settings.CableAmps ?? line.RatedAmps
            : line.RatedAmps;

    private static IEnumerable<Probe> Conductors(
        NetworkModel model,
        Circuit circuit,
        LoadPoints points,
        NetworkSettings settings
    ) =>
        from index in Enumerable.Range(0, model.Lines.Length)
        let line = model.Lines[index]
        where !line.IsCoupler
        from conductor in Enumerable.Range(0, points.IsBalanced ? 1 : line.From.Phases.Length)
        let mostAmps = RatedAmps(model, line, settings) ?? double.PositiveInfinity
        select new Probe(
            new(GaugeKind.Cable, index, line.From.Phases[conductor], 0, mostAmps),
            circuit.Lines[index],
            conductor
        );
}
