using System.Numerics;
using Twin.Contracts;

namespace Twin.PowerFlow;

/// <summary>
/// A network reduced to its load points: each voltage and current of interest is its value without load, plus a matrix
/// times the currents that the points draw. It never changes, so threads share it.
/// </summary>
internal sealed class ReducedNetwork
{
    private const int MostKept = 8;

    // A reduction costs as much as thousands of flows, and every day of a run asks for the same one.
    private static readonly List<(NetworkOrder Order, ReducedNetwork Reduced)> Kept = [];

    public ReducedNetwork(NetworkModel model, NetworkSettings settings)
    {
        Model = model;
        Settings = settings;
        Circuit = new(model, settings.SourcePu);
        Points = new(model);
        Probe[] probes =
        [
            .. Probes.OnTransformers(model, Circuit, Points),
            .. Probes.OnCables(model, Circuit, Points, settings),
        ];
        Gauges = [.. Points.All.Select(VoltageGauge), .. probes.Select(probe => probe.Gauge)];

        var points = Points.All.Length;
        NoLoadVolts = new(points);
        NoLoadAmps = new(probes.Length);
        VoltsPerAmp = new(points, points);
        AmpsPerAmp = new(probes.Length, points);
        Supply = new(model, Circuit, points);
        for (var point = 0; point < points; point++)
        {
            NoLoadVolts[point] = Circuit.NoLoadVolts[Points.All[point].Node];
            FillColumn(point, probes);
        }

        for (var probe = 0; probe < probes.Length; probe++)
        {
            NoLoadAmps[probe] = probes[probe].Amps(Circuit.NoLoadVolts);
        }
    }

    public NetworkModel Model { get; }

    public NetworkSettings Settings { get; }

    /// <summary>
    /// First the voltages, one for each of <see cref="Points"/>; then the transformers; then the cables.
    /// </summary>
    public Gauge[] Gauges { get; }

    public LoadPoints Points { get; }

    public int Homes => Model.Loads.Length;

    /// <summary>The reactive power of a house, for each kW of its own load. Cars and roofs have none.</summary>
    public double KvarPerKw => Math.Sqrt((1 / (Settings.PowerFactor * Settings.PowerFactor)) - 1);

    public Circuit Circuit { get; }

    public Phasors NoLoadVolts { get; }

    public ComplexMatrix VoltsPerAmp { get; }

    /// <summary>Of the gauges after the voltages, like <see cref="AmpsPerAmp"/>.</summary>
    public Phasors NoLoadAmps { get; }

    public ComplexMatrix AmpsPerAmp { get; }

    public Supply Supply { get; }

    public static ReducedNetwork For(NetworkOrder order)
    {
        lock (Kept)
        {
            foreach (var (known, reduced) in Kept)
            {
                if (known.Settings == order.Settings && known.Model.AsSpan().SequenceEqual(order.Model))
                {
                    return reduced;
                }
            }

            if (Kept.Count == MostKept)
            {
                Kept.RemoveAt(0);
            }

            Kept.Add((order, new(PackedNetwork.Unpack(order.Model), order.Settings)));
            return Kept[^1].Reduced;
        }
    }

    /// <summary>The places in <see cref="Gauges"/> of the voltages on a home's own phases.</summary>
    public int[] VoltageGaugesOf(int home) => Points.OfLoad[home];

    private Gauge VoltageGauge(LoadPoint point) =>
        new(GaugeKind.Voltage, point.FirstLoad, point.Phase, Settings.MinVolts, Settings.MaxVolts);

    private void FillColumn(int point, Probe[] probes)
    {
        var volts = Circuit.VoltsAddedBy(Points.Drawing(point, Complex.One));
        for (var other = 0; other < Points.All.Length; other++)
        {
            VoltsPerAmp[other, point] = volts[Points.All[other].Node];
        }

        for (var probe = 0; probe < probes.Length; probe++)
        {
            AmpsPerAmp[probe, point] = probes[probe].Amps(volts);
        }

        Supply.FillColumn(point, volts);
    }
}
