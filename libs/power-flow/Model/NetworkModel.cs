namespace Twin.PowerFlow;

/// <summary>
/// A three-phase network with its neutral earthed everywhere, in volts and ohms. Only what is in service and fed by a
/// source is in it. Elements name a bus by its place in <paramref name="Buses"/>, and a phase by 1, 2 or 3.
/// </summary>
/// <param name="Loads">In the file's order, which is also the order of a feeder's homes.</param>
internal sealed record NetworkModel(
    Bus[] Buses,
    VoltageSource[] Sources,
    Transformer[] Transformers,
    Line[] Lines,
    Load[] Loads
);

/// <param name="BaseVolts">Phase to neutral: the rated voltage of the winding or source that feeds it, over √3.</param>
/// <param name="Position">Null where the file has no map.</param>
internal sealed record Bus(string Name, double BaseVolts, MapPoint? Position);

internal sealed record MapPoint(double X, double Y);

/// <summary>Where an element is connected: a bus, and its phase for each of the element's conductors.</summary>
internal sealed record Terminal(int Bus, int[] Phases);

/// <summary>A balanced voltage behind an impedance, which is zero for an ideal source.</summary>
/// <param name="Kv">Rated, phase to phase.</param>
internal sealed record VoltageSource(string Name, int Bus, double Kv, double Pu)
{
    public double AngleDegrees { get; init; }

    public double R1Ohms { get; init; }

    public double X1Ohms { get; init; }

    public double R0Ohms { get; init; }

    public double X0Ohms { get; init; }
}

/// <summary>A cable, an overhead line or a closed switch. Its matrices are for its whole length, row by row.</summary>
internal sealed record Line(string Name, Terminal From, Terminal To, double[] ROhms, double[] XOhms)
{
    /// <summary>The susceptance to earth, half of which sits at each end. Null is none.</summary>
    public double[]? BSiemens { get; init; }

    /// <summary>The leakage to earth from each conductor.</summary>
    public double GSiemens { get; init; }

    public double LengthMetres { get; init; }

    /// <summary>For each conductor; null where the file gives none.</summary>
    public double? RatedAmps { get; init; }

    /// <summary>A bare link between two buses, which is neither reported nor judged as a cable.</summary>
    public bool IsCoupler { get; init; }
}

/// <summary>
/// Three phases and two windings, of which the secondary is an earthed wye. Percentages are of its rating.
/// </summary>
internal sealed record Transformer(string Name, Winding Primary, Winding Secondary, double Kva)
{
    public bool DeltaPrimary { get; init; }

    /// <summary>Of both windings together.</summary>
    public double RPercent { get; init; }

    public double XPercent { get; init; }

    public double IronLossPercent { get; init; }

    public double MagnetizingPercent { get; init; }

    /// <summary>The share of the impedance on the primary's side of the core: a half in the T model.</summary>
    public double ShareBeforeCore { get; init; } = 1;

    /// <summary>By how much the secondary lags, beyond the 30° of a delta primary.</summary>
    public double ShiftDegrees { get; init; }

    /// <summary>On each phase of the secondary.</summary>
    public double RatedAmps() => Kva / (Math.Sqrt(3) * Secondary.Kv);
}

/// <param name="Kv">Rated, phase to phase.</param>
/// <param name="Tap">The turns in use, over the rated ones.</param>
internal sealed record Winding(Terminal At, double Kv, double Tap = 1);

/// <summary>A point that draws constant power, in equal parts from each of its phases to the neutral.</summary>
/// <param name="Name">Null where the file gives none.</param>
/// <param name="Index">Its index in the file's table, for formats that have one.</param>
internal sealed record Load(string? Name, int? Index, Terminal At)
{
    /// <summary>Its name, or else its index.</summary>
    public string Label() => Name ?? FormattableString.Invariant($"{Index}");
}
