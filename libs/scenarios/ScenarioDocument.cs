namespace Twin.Scenarios;

/// <summary>
/// What a scenario file says. Its assignments are checked when they are resolved, together with the flags.
/// </summary>
internal sealed record ScenarioDocument(IReadOnlyList<Assignment> Assignments, ScenarioInputs Inputs);

/// <summary>The files that a scenario names. Nothing here opens them.</summary>
internal sealed record ScenarioInputs
{
    public InputPath? Prices { get; init; }

    /// <summary>Files or folders.</summary>
    public IReadOnlyList<InputPath> Loads { get; init; } = [];

    public InputPath? Irradiance { get; init; }

    public InputPath? Temperature { get; init; }

    /// <summary>Files or folders.</summary>
    public IReadOnlyList<InputPath> Trips { get; init; } = [];

    public InputPath? Reserves { get; init; }

    /// <summary>The table that lists the homes.</summary>
    public InputPath? Homes { get; init; }

    /// <summary>An OpenDSS master file, or a pandapower file.</summary>
    public InputPath? Network { get; init; }

    public IEnumerable<InputPath> All =>
        new[] { Prices, Irradiance, Temperature, Homes, Network, Reserves }
            .OfType<InputPath>()
            .Concat(Loads)
            .Concat(Trips);
}

/// <param name="Path">As written: relative to the scenario file, or absolute.</param>
/// <param name="Where">For messages: <c>home.yaml line 4: inputs.prices</c>.</param>
internal sealed record InputPath(
    string Path,
    string? Column,
    string? Unit,
    string? Zone,
    string Where,
    string? Dates = null,
    string? Stamps = null
);
