namespace Twin.Contracts;

/// <summary>A user's file, carried by value so that a run never needs to open a path.</summary>
/// <param name="Name">What to call the file in messages and reports.</param>
/// <param name="Column">Picks a column, area or user by part of its name.</param>
/// <param name="Unit">The values' unit, where the file does not say.</param>
/// <param name="TimeZone">The zone of times without an offset, where it is not the run's.</param>
/// <param name="Dates">day-first, month-first or year-first, where the file's dates do not settle it.</param>
internal sealed record InputFile(
    string Name,
    byte[] Content,
    string? Column = null,
    string? Unit = null,
    string? TimeZone = null,
    string? Dates = null
);

/// <summary>The files of one run. An input not given is the built-in synthetic sample.</summary>
internal sealed record InputFiles
{
    public InputFile? Prices { get; init; }

    public IReadOnlyList<InputFile> Loads { get; init; } = [];

    public InputFile? Irradiance { get; init; }

    public InputFile? Temperature { get; init; }

    public InputFile? Trips { get; init; }

    /// <summary>The ONNX file that <c>forecast.modelFile</c> names.</summary>
    public InputFile? ForecastModel { get; init; }
}
