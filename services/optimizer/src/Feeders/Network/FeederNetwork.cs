using Twin.PowerFlow;

namespace Twin.Optimizer;

/// <summary>
/// The network under one feeder, with the true flow of whatever was last asked of it. It serves one thread.
/// </summary>
internal sealed class FeederNetwork(ReducedNetwork network, int homes)
{
    private readonly FlowSolver _flow = new(network);
    private readonly double[] _netKw = new double[homes];
    private readonly double[] _kvar = new double[homes];
    private readonly double _kvarPerKw = network.KvarPerKw;
    private bool _isSolved;

    public LinearLimits Limits { get; } = LinearLimits.Of(network);

    public int Gauges => network.Gauges.Length;

    public bool IsWithinLimits
    {
        get
        {
            for (var gauge = 0; gauge < Gauges; gauge++)
            {
                if (Excess(gauge) != 0)
                {
                    return false;
                }
            }

            return _isSolved;
        }
    }

    /// <summary>Sets a home's power for the next flow.</summary>
    public void Draw(int home, double netKw, double loadKw)
    {
        _netKw[home] = netKw;
        _kvar[home] = loadKw * _kvarPerKw;
    }

    public void Solve() => _isSolved = _flow.Solve(_netKw, _kvar);

    public double RoomKw(LinearLimit limit) => limit.RoomKw(_flow.Readings, _netKw);

    /// <summary>In volts or amps: positive above the gauge's range, negative below it, and zero within it.</summary>
    public double Excess(int gauge)
    {
        var range = network.Gauges[gauge];
        var reading = _flow.Readings[gauge];
        if (reading > range.Most)
        {
            return reading - range.Most;
        }

        return reading < range.Least ? reading - range.Least : 0;
    }

    /// <summary>The excess, as a share of the gauge's range.</summary>
    public double Severity(int gauge) =>
        Math.Abs(Excess(gauge)) / (network.Gauges[gauge].Most - network.Gauges[gauge].Least);

    /// <summary>By how much a gauge's reading changes for each further kW that each home imports.</summary>
    public void Sensitivity(int gauge, Span<double> perKw) => _flow.Sensitivity(gauge, perKw);
}
