namespace Twin.Definitions;

/// <summary>Simulating again is bit-exact where all three are equal.</summary>
internal sealed record Provenance(string Build, string Platform, string ZoneData);
