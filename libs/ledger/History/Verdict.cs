namespace Twin.Ledger.History;

/// <summary>What <c>twin verify</c> found.</summary>
/// <param name="Ok">The run is whole, and simulates the same where this build and platform made it.</param>
/// <param name="Digest">As the run stored it.</param>
/// <param name="ChainsWhole">Every stored event is the one that was sealed, and the chains end in the digest.</param>
/// <param name="SameBuild">
/// This build, platform and zone data made the run, so simulating again must be bit-exact.
/// </param>
/// <param name="SimulatedDigest">Null where an event does not match its seal, and nothing was simulated.</param>
/// <param name="FinalCostDifferenceEur">The new simulation's mean final cost, less the stored one.</param>
/// <param name="FirstDifference">The altered event, or the first one that simulates differently.</param>
internal sealed record Verdict(
    bool Ok,
    string Message,
    string Digest,
    bool ChainsWhole,
    bool SameBuild,
    string? SimulatedDigest,
    double? FinalCostDifferenceEur,
    Difference? FirstDifference
);
