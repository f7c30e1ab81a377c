using System.Numerics;

namespace Twin.PowerFlow;

/// <summary>The voltage and current on each phase of each source, from which the power fed in follows.</summary>
internal sealed class Supply
{
    private readonly Branch[] _sources;
    private readonly Phasors _noLoad;
    private readonly ComplexMatrix _perAmp;

    public Supply(NetworkModel model, Circuit circuit, int points)
    {
        _sources = circuit.Sources;
        _noLoad = new(Rows);
        _perAmp = new(Rows, points);
        Branch[] branches = [.. circuit.Transformers, .. circuit.Lines];
        for (var phase = 0; phase < 3 * model.Sources.Length; phase++)
        {
            var node = _sources[phase / 3].Nodes[phase % 3];
            _noLoad[2 * phase] = circuit.NoLoadVolts[node];
            foreach (var branch in branches)
            {
                var place = Array.IndexOf(branch.Nodes, node);
                _noLoad[(2 * phase) + 1] += place < 0 ? 0 : branch.AmpsInto(place, circuit.NoLoadVolts);
            }
        }
    }

    /// <summary>A voltage and then a current, for each phase of each source.</summary>
    public int Rows => 6 * _sources.Length;

    /// <param name="volts">What one amp drawn at the point adds to each node's voltage.</param>
    public void FillColumn(int point, Complex[] volts)
    {
        for (var phase = 0; phase < 3 * _sources.Length; phase++)
        {
            var source = _sources[phase / 3];
            _perAmp[2 * phase, point] = volts[source.Nodes[phase % 3]];
            _perAmp[(2 * phase) + 1, point] = -source.AmpsInto(phase % 3, volts);
        }
    }

    /// <param name="scratch">With room for <see cref="Rows"/>.</param>
    public double FedKw(Phasors drawnAmps, Phasors scratch)
    {
        _perAmp.MultiplyAdd(drawnAmps, _noLoad, scratch);
        var watts = 0.0;
        for (var row = 0; row < Rows; row += 2)
        {
            watts += (scratch[row] * Complex.Conjugate(scratch[row + 1])).Real;
        }

        return watts / 1000;
    }
}
