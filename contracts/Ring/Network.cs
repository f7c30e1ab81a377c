namespace Twin.Contracts;

/// <summary>The network that each feeder is a copy of, with one home on each of its loads.</summary>
/// <param name="Model">Packed, as the run stores it.</param>
internal sealed record NetworkOrder(byte[] Model, NetworkSettings Settings);
