using System.Numerics;
using System.Runtime.CompilerServices;

namespace Twin.PowerFlow;

/// <summary>
/// The unbalanced power flow: from the voltages come the loads' currents, and from those the voltages, until they
/// stand still. Every flow starts from the unloaded network, so it depends on nothing but its own loads.
/// A solver holds its last solution, and serves one thread.
/// </summary>
internal sealed class FlowSolver(ReducedNetwork network)
{
    private const double ToleranceVolts = 1e-4;

    // Rounds grow without bound as the load nears the most that the network can carry.
    private const int MostRounds = 200;

    // Each round leaves about the share by which the voltage has dropped.
    private const int SensitivityRounds = 4;

    private readonly int _points = network.Points.All.Length;
    private readonly Phasors _voltAmps = new(network.Points.All.Length);
    private readonly Phasors _drawnAmps = new(network.Points.All.Length);
    private readonly Phasors _volts = new(network.Points.All.Length);
    private readonly Phasors _nextVolts = new(network.Points.All.Length);
    private readonly Phasors _gaugeAmps = new(network.Gauges.Length - network.Points.All.Length);
    private readonly Phasors _supply = new(network.Supply.Rows);
    private readonly Phasors _direct = new(network.Points.All.Length);
    private readonly Phasors _weights = new(network.Points.All.Length);
    private readonly Phasors _feedback = new(network.Points.All.Length);
    private readonly double[] _readings = new double[network.Gauges.Length];
    private double _loadKw;
    private bool _solved;

    public ReducedNetwork Network => network;

    /// <summary>For each of the network's gauges, in volts or amps.</summary>
    public ReadOnlySpan<double> Readings => _readings;

    /// <summary>In lines and transformers together; zero without a solution.</summary>
    public double LossesKw => _solved ? Math.Max(network.Supply.FedKw(_drawnAmps, _supply) - _loadKw, 0) : 0;

    /// <summary>
    /// Solves for each home's net import. Homes past the end of <paramref name="kw"/> draw nothing. False means that
    /// the network cannot carry this; the readings are then those of loads that draw as if no voltage dropped.
    /// </summary>
    public bool Solve(ReadOnlySpan<double> kw, ReadOnlySpan<double> kvar)
    {
        SpreadLoads(kw, kvar);
        _solved = Iterate(MostRounds);
        if (!_solved)
        {
            Iterate(1);
        }

        network.AmpsPerAmp.MultiplyAdd(_drawnAmps, network.NoLoadAmps, _gaugeAmps);
        Magnitudes(_volts, _readings.AsSpan(0, _points));
        Magnitudes(_gaugeAmps, _readings.AsSpan(_points));
        return _solved;
    }

    /// <summary>
    /// By how much a gauge's reading changes for each further kW that each home imports, at the last solution. It
    /// includes that the other homes draw more current as their voltage falls.
    /// </summary>
    public void Sensitivity(int gauge, Span<double> perKw)
    {
        var isVoltage = gauge < _points;
        var row = isVoltage ? gauge : gauge - _points;
        var matrix = isVoltage ? network.VoltsPerAmp : network.AmpsPerAmp;
        var phasor = isVoltage ? _volts[row] : _gaugeAmps[row];
        var direction = _readings[gauge] > 0 ? Complex.Conjugate(phasor) / _readings[gauge] : Complex.Zero;
        for (var point = 0; point < _points; point++)
        {
            _direct[point] = direction * matrix[row, point];
            _weights[point] = _direct[point];
        }

        // The adjoint of the flow's own iteration. A network is reciprocal, so its matrix is its own transpose.
        for (var round = 0; _solved && round < SensitivityRounds; round++)
        {
            for (var point = 0; point < _points; point++)
            {
                _feedback[point] = -Complex.Conjugate(_weights[point] * _drawnAmps[point]) * InverseVolts(point);
            }

            network.VoltsPerAmp.MultiplyAdd(_feedback, _direct, _weights);
        }

        for (var home = 0; home < perKw.Length; home++)
        {
            var perWatt = 0.0;
            foreach (var point in network.Points.OfLoad[home])
            {
                perWatt += (_weights[point] * Complex.Conjugate(InverseVolts(point))).Real;
            }

            perKw[home] = perWatt * 1000 / network.Model.Loads[home].At.Phases.Length;
        }
    }

    /// <summary>The voltage at every node of the whole network, at the last solution.</summary>
    public Complex[] NodeVolts()
    {
        var drawn = Enumerable.Range(0, _points).SelectMany(point => network.Points.Drawing(point, _drawnAmps[point]));
        return [.. network.Circuit.VoltsAddedBy(drawn).Zip(network.Circuit.NoLoadVolts, Complex.Add)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Magnitudes(Phasors phasors, Span<double> into)
    {
        var real = phasors.Real;
        var imaginary = phasors.Imaginary;
        for (var index = 0; index < into.Length; index++)
        {
            into[index] = Math.Sqrt((real[index] * real[index]) + (imaginary[index] * imaginary[index]));
        }
    }

    /// <summary>One over the voltage at which a point's current was worked out.</summary>
    private Complex InverseVolts(int point)
    {
        var volts = _solved ? _volts[point] : network.NoLoadVolts[point];
        return Complex.Conjugate(volts) / ((volts.Real * volts.Real) + (volts.Imaginary * volts.Imaginary));
    }

    private void SpreadLoads(ReadOnlySpan<double> kw, ReadOnlySpan<double> kvar)
    {
        Array.Clear(_voltAmps.Real);
        Array.Clear(_voltAmps.Imaginary);
        _loadKw = 0;
        for (var home = 0; home < kw.Length; home++)
        {
            var wattsPerKw = 1000.0 / network.Model.Loads[home].At.Phases.Length;
            foreach (var point in network.Points.OfLoad[home])
            {
                _voltAmps.Real[point] += kw[home] * wattsPerKw;
                _voltAmps.Imaginary[point] += kvar[home] * wattsPerKw;
            }

            _loadKw += kw[home];
        }
    }

    private bool Iterate(int rounds)
    {
        network.NoLoadVolts.Real.CopyTo(_volts.Real, 0);
        network.NoLoadVolts.Imaginary.CopyTo(_volts.Imaginary, 0);
        for (var round = 0; round < rounds; round++)
        {
            DrawCurrents();
            network.VoltsPerAmp.MultiplyAdd(_drawnAmps, network.NoLoadVolts, _nextVolts);
            if (TakeNextVolts())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>I = conj(S / V). The padding becomes NaN, and is never read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawCurrents()
    {
        for (var point = 0; point < _points; point += Vector<double>.Count)
        {
            var real = new Vector<double>(_volts.Real, point);
            var imaginary = new Vector<double>(_volts.Imaginary, point);
            var watts = new Vector<double>(_voltAmps.Real, point);
            var vars = new Vector<double>(_voltAmps.Imaginary, point);
            var inverseSquare = Vector<double>.One / ((real * real) + (imaginary * imaginary));
            (((watts * real) + (vars * imaginary)) * inverseSquare).CopyTo(_drawnAmps.Real, point);
            (((watts * imaginary) - (vars * real)) * inverseSquare).CopyTo(_drawnAmps.Imaginary, point);
        }
    }

    /// <summary>True when no voltage has moved by more than the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TakeNextVolts()
    {
        var settled = true;
        var tolerance = new Vector<double>(ToleranceVolts);
        for (var point = 0; point < _points; point += Vector<double>.Count)
        {
            var real = new Vector<double>(_nextVolts.Real, point);
            var imaginary = new Vector<double>(_nextVolts.Imaginary, point);
            var moved =
                Vector.Abs(real - new Vector<double>(_volts.Real, point))
                + Vector.Abs(imaginary - new Vector<double>(_volts.Imaginary, point));
            settled &= Vector.LessThanAll(moved, tolerance);
            real.CopyTo(_volts.Real, point);
            imaginary.CopyTo(_volts.Imaginary, point);
        }

        return settled;
    }
}
