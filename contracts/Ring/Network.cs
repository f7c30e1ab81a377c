namespace Twin.Contracts;

/// <summary>The network that each feeder is a copy of, with one home on each of its loads.</summary>
/// <param name="Model">Packed, as the run stores it.</param>
internal sealed record NetworkOrder(byte[] Model, NetworkSettings Settings)
{
    /// <summary>Where a fork changes settings within the day, those of its pinned steps, in order.</summary>
    public NetworkStretch[] Earlier { get; init; } = [];

    /// <summary>
    /// For each feeder, the day before's <see cref="FeederFlexibility.TransformerHeat"/>. Empty on the first day.
    /// </summary>
    public double[][] Heat { get; init; } = [];
}

/// <summary>Settings that hold up to a step of the day, which is excluded.</summary>
internal sealed record NetworkStretch(int UntilStep, NetworkSettings Settings);

/// <summary>
/// Optimizer to network, which passes the dispatch on to the twin. A run without a network has no such hop.
/// </summary>
internal sealed record DayToSolve(DayDispatched Dispatched, NetworkOrder Network) : ICohortMessage
{
    Ticket ICohortMessage.Ticket => Dispatched.Day.Ticket;
}

/// <summary>The limits that a step's flow passes. Their sum is stored, so the numbers never change.</summary>
[Flags]
internal enum NetworkFaults
{
    None = 0,
    Voltage = 1,
    Cable = 2,
    Transformer = 4,

    /// <summary>The network cannot carry the step's loads. It always comes with <see cref="Voltage"/>.</summary>
    NoSolution = 8,
}
