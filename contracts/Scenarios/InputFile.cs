using System.Text.Json.Serialization;

namespace Twin.Contracts;

/// <summary>A user's file, carried by value so that a run never needs to open a path.</summary>
/// <param name="Name">What to call the file in results and reports.</param>
/// <param name="Content">Empty for a file that is <see cref="Streamed"/>.</param>
/// <param name="Column">Picks a column, area, meter or driver by part of its name.</param>
/// <param name="Unit">The values' unit, where the file does not say.</param>
/// <param name="TimeZone">The zone of times without an offset, where it is not the run's.</param>
/// <param name="Dates">day-first, month-first or year-first, where the file's dates do not settle it.</param>
/// <param name="Stamps">start, middle or end: where in its step a value's time lies.</param>
internal sealed record InputFile(
    string Name,
    byte[] Content,
    string? Column = null,
    string? Unit = null,
    string? TimeZone = null,
    string? Dates = null,
    string? Stamps = null
)
{
    /// <summary>Opens a meter file that is too large to hold in memory. The stream can seek.</summary>
    [JsonIgnore]
    public Func<Stream>? Streamed { get; init; }

    /// <summary>What to call the file in messages, which are stored and passed on, and so name no full path.</summary>
    [JsonIgnore]
    public string ShortName => Name is ['/' or '\\', ..] or [_, ':', '/' or '\\', ..] ? LastPart(Name) : Name;

    public Stream Open() => Streamed?.Invoke() ?? new MemoryStream(Content, writable: false);

    private static string LastPart(string path) => path[(path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];
}

/// <summary>The files of one run. An input not given is the built-in synthetic sample.</summary>
internal sealed record InputFiles
{
    public InputFile? Prices { get; init; }

    public IReadOnlyList<InputFile> Loads { get; init; } = [];

    public InputFile? Irradiance { get; init; }

    public InputFile? Temperature { get; init; }

    public IReadOnlyList<InputFile> Trips { get; init; } = [];

    /// <summary>Prices of frequency reserve. Without them, none is held.</summary>
    public InputFile? Reserves { get; init; }

    /// <summary>
    /// A pandapower file, or an OpenDSS master and the files that it names, each under its path from it.
    /// </summary>
    public IReadOnlyList<InputFile> Network { get; init; } = [];

    /// <summary>The ONNX file that <c>forecast.modelFile</c> names.</summary>
    public InputFile? ForecastModel { get; init; }

    public Spelling Spelling { get; init; } = Spelling.Fields;
}
