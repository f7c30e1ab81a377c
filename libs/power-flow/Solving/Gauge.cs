namespace Twin.PowerFlow;

internal enum GaugeKind
{
    /// <summary>Volts from a phase to the neutral, where a home is connected.</summary>
    Voltage,

    /// <summary>Amps in one conductor of a line. It stands for all those that always carry the same current.</summary>
    Cable,

    /// <summary>Amps out of one phase of a transformer's secondary.</summary>
    Transformer,
}

/// <summary>A magnitude that every power flow reads, and the limits that it must keep.</summary>
/// <param name="Element">The place in the model of its line or transformer, or of the first load at its point.</param>
/// <param name="Most">Infinite for a cable without a rating.</param>
internal sealed record Gauge(GaugeKind Kind, int Element, int Phase, double Least, double Most)
{
    // A thousandth of a volt or an amp is within what the flow itself resolves.
    private const double Tolerance = 1e-3;

    public bool IsPassedBy(double reading) => reading < Least - Tolerance || reading > Most + Tolerance;
}
