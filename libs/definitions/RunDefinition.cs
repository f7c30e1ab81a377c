using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Definitions;

/// <summary>What a run is, as stored: with its inputs, all that is needed to simulate it again.</summary>
/// <param name="Format">Of the release that began the run. Each stored record also says its own.</param>
/// <param name="Phases">The first holds from step 0; a fork adds one.</param>
/// <param name="ParentRunId">For a fork.</param>
internal sealed record RunDefinition(
    int Format,
    Phase[] Phases,
    CohortLayout Cohorts,
    Provenance Provenance,
    Period Period,
    InputOrigin[] Inputs,
    string[] Warnings,
    string? ParentRunId
)
{
    public const int CurrentFormat = 2;

    /// <summary>Null in format 1. Ask <see cref="HomeSources"/>.</summary>
    public SourceList? Meters { get; init; }

    /// <summary>Null in format 1. Ask <see cref="HomeSources"/>.</summary>
    public SourceList? Drivers { get; init; }

    public static RunDefinition Parse(string json)
    {
        var definition = StoredJson.Read<RunDefinition>(json);
        return definition.Format <= CurrentFormat
            ? definition
            : throw new BadInputException("This run was stored by a later release of Twin. Open it with that release.");
    }
}

/// <summary>The settings that hold from a step on.</summary>
/// <param name="Changed">The settings that a fork changed here, as given.</param>
/// <param name="ModelSha256">Of the forecast model, where the method has one.</param>
internal sealed record Phase(int FromStep, Scenario Scenario, ChangedSetting[] Changed, string? ModelSha256);

internal sealed record ChangedSetting(string Key, string Value);

internal sealed record Period(string Start, string End, int StepMinutes, int Steps, int Days);
