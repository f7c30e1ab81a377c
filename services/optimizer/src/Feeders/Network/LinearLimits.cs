using System.Runtime.CompilerServices;
using Twin.PowerFlow;

namespace Twin.Optimizer;

/// <summary>
/// One side of a gauge's range, as a bound on a weighted sum of the homes' net imports. The home that matters most
/// weighs 1 in a limit on import, and -1 in one on export.
/// </summary>
internal sealed class LinearLimit
{
    private readonly Gauge _gauge;
    private readonly int _place;
    private readonly double _unitsPerKw;

    /// <param name="flow">Solved where the network is about as loaded as it may be, in this limit's direction.</param>
    public LinearLimit(FlowSolver flow, int gauge, bool isOnImport)
    {
        _gauge = flow.Network.Gauges[gauge];
        _place = gauge;
        IsOnImport = isOnImport;

        var perKw = new double[flow.Network.Homes];
        flow.Sensitivity(gauge, perKw);
        _unitsPerKw = Math.Max(1e-12, perKw.Max(Math.Abs));
        var sign = IsOnLeast ? -1 : 1;
        Weights = Array.ConvertAll(perKw, units => sign * units / _unitsPerKw);
        WeightsLength = Math.Sqrt(Vectors.Dot(Weights, Weights));
    }

    public bool IsOnImport { get; }

    public int Phase => _gauge.Phase;

    /// <summary>For each home.</summary>
    public double[] Weights { get; }

    /// <summary>The root of the sum of their squares.</summary>
    public double WeightsLength { get; }

    private bool IsOnLeast => IsOnImport && _gauge.Kind == GaugeKind.Voltage;

    /// <summary>
    /// By how much the weighted sum may still grow, from a flow that was solved for these net imports.
    /// </summary>
    public double RoomKw(ReadOnlySpan<double> readings, ReadOnlySpan<double> netKw)
    {
        var reading = readings[_place];
        if (IsOnLeast)
        {
            return (reading - _gauge.Least) / _unitsPerKw;
        }

        // A current that flows the other way must first fall to nothing.
        var isReversed = _gauge.Kind != GaugeKind.Voltage && Vectors.Dot(netKw, Weights) < 0;
        return (_gauge.Most - (isReversed ? -reading : reading)) / _unitsPerKw;
    }
}

/// <summary>A network's limits in the linear form that steers plans. It never changes, so threads share it.</summary>
internal sealed class LinearLimits
{
    private static readonly ConditionalWeakTable<ReducedNetwork, LinearLimits> Known = [];

    private LinearLimits(ReducedNetwork network)
    {
        var flow = new FlowSolver(network);
        OnImport = AtFullLoad(flow, isOnImport: true);
        All = [.. OnImport, .. AtFullLoad(flow, isOnImport: false)];
        ImportWeightsOfHome =
        [
            .. Enumerable
                .Range(0, network.Homes)
                .Select(home => Array.ConvertAll(OnImport, limit => limit.Weights[home])),
        ];
    }

    public LinearLimit[] All { get; }

    public LinearLimit[] OnImport { get; }

    /// <summary>For each home, its weight in each of <see cref="OnImport"/>.</summary>
    public double[][] ImportWeightsOfHome { get; }

    public static LinearLimits Of(ReducedNetwork network) => Known.GetValue(network, known => new(known));

    // The slopes are taken where the same power at every home reaches the first limit.
    private static LinearLimit[] AtFullLoad(FlowSolver flow, bool isOnImport)
    {
        const double leastKw = 0.5;
        var gauges = flow.Network.Gauges;
        var netKw = new double[flow.Network.Homes];
        var kvar = new double[netKw.Length];
        bool Carries(double kw)
        {
            Array.Fill(netKw, isOnImport ? kw : -kw);
            return flow.Solve(netKw, kvar)
                && !gauges.Index().Any(gauge => gauge.Item.IsPassedBy(flow.Readings[gauge.Index]));
        }

        var carriedKw = leastKw;
        for (var strideKw = 32.0; strideKw > 0.1; strideKw /= 2)
        {
            carriedKw += Carries(carriedKw + strideKw) ? strideKw : 0;
        }

        Carries(carriedKw);
        return
        [
            .. Enumerable
                .Range(0, gauges.Length)
                .Where(gauge => gauges[gauge].Kind == GaugeKind.Voltage || double.IsFinite(gauges[gauge].Most))
                .Select(gauge => new LinearLimit(flow, gauge, isOnImport)),
        ];
    }
}
