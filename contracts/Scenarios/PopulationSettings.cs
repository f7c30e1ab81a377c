namespace Twin.Contracts;

/// <summary>
/// How homes differ. A home starts from the scenario's settings; then come the spread, its group and its row of the
/// list.
/// </summary>
internal sealed record PopulationSettings
{
    public IReadOnlyList<Spread> Spread { get; init; } = [];

    /// <summary>Where the shares add up to less than 1, the other homes are in no group.</summary>
    public IReadOnlyList<HomeGroup> Groups { get; init; } = [];

    public IReadOnlyList<HomeColumn> List { get; init; } = [];

    /// <summary>The names of the list's columns that are no settings, of which a run warns.</summary>
    public IReadOnlyList<string> UnreadColumns { get; init; } = [];
}

internal sealed record HomeGroup(string Name, double? Share, IReadOnlyList<Spread> Settings);

/// <summary>
/// One setting over many homes: weighted choices, a truncated Gaussian, or else uniform. A single choice is a fixed
/// value.
/// </summary>
internal sealed record Spread(string Key)
{
    /// <summary>As text, as after <c>--set KEY=</c>.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>Empty makes the choices equally likely.</summary>
    public IReadOnlyList<double> Weights { get; init; } = [];

    public double? Mean { get; init; }

    public double? Deviation { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }
}

/// <param name="Key">A setting, or <c>load</c> or <c>trips</c> for the name of a meter or a driver.</param>
/// <param name="Values">One for each home, as text. An empty one leaves the home as it is.</param>
internal sealed record HomeColumn(string Key, IReadOnlyList<string> Values);
