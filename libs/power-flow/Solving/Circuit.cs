using System.Numerics;

namespace Twin.PowerFlow;

/// <summary>
/// The whole network as a linear circuit: every node's voltage, for any currents that the loads draw.
/// </summary>
internal sealed class Circuit
{
    private readonly SparseLu _factors;

    /// <param name="sourcePu">Replaces the voltage of every source.</param>
    public Circuit(NetworkModel model, double? sourcePu)
    {
        Sources = Array.ConvertAll(model.Sources, Branch.Of);
        Transformers = Array.ConvertAll(model.Transformers, Branch.Of);
        Lines = Array.ConvertAll(model.Lines, line => Branch.Of(line, model.Buses[line.From.Bus].BaseVolts));
        _factors = new(3 * model.Buses.Length, [.. Sources, .. Transformers, .. Lines]);

        NoLoadVolts = new Complex[3 * model.Buses.Length];
        foreach (var (source, branch) in model.Sources.Zip(Sources))
        {
            var behind = new Complex[NoLoadVolts.Length];
            var volts = (sourcePu ?? source.Pu) * source.Kv * 1000 / Math.Sqrt(3);
            for (var phase = 0; phase < 3; phase++)
            {
                var radians = double.DegreesToRadians(source.AngleDegrees - (120 * phase));
                behind[branch.Nodes[phase]] = Complex.FromPolarCoordinates(volts, radians);
            }

            for (var phase = 0; phase < 3; phase++)
            {
                NoLoadVolts[branch.Nodes[phase]] += branch.AmpsInto(phase, behind);
            }
        }

        _factors.Solve(NoLoadVolts);
    }

    public Branch[] Sources { get; }

    public Branch[] Transformers { get; }

    public Branch[] Lines { get; }

    public Complex[] NoLoadVolts { get; }

    /// <summary>By how much each node's voltage changes when these currents are drawn from the nodes.</summary>
    public Complex[] VoltsAddedBy(IEnumerable<(int Node, Complex Amps)> drawn)
    {
        var values = new Complex[NoLoadVolts.Length];
        foreach (var (node, amps) in drawn)
        {
            values[node] -= amps;
        }

        _factors.Solve(values);
        return values;
    }
}
