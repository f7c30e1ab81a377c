namespace Twin.Benchmarks;

/// <summary>
/// What benchmarks share: the checkout, the reference data, a scratch folder, and the table of figures.
/// </summary>
internal sealed class Bench : IDisposable
{
    private readonly string _scratch = Directory.CreateTempSubdirectory("twin-bench-").FullName;

    public static string Root { get; } = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "../../../.."));

    public List<string[]> Figures { get; } = [];

    public bool Missed { get; private set; }

    public static string Shared(string relative) =>
        Path.GetFullPath(
            Path.Combine(
                Environment.GetEnvironmentVariable("TWIN_REFERENCE_DATA") ?? Path.Combine(Root, "../shared"),
                relative
            )
        );

    public string Scratch(string name) => Path.Combine(_scratch, name);

    /// <summary>Records a figure, and whether it meets its target where it has one.</summary>
    public void Report(string what, double value, string unit, double? atMost = null, double? atLeast = null)
    {
        var missed = value > atMost || value < atLeast;
        var target = (atMost, atLeast) switch
        {
            ({ } most, _) => FormattableString.Invariant($"≤ {most}"),
            (_, { } least) => FormattableString.Invariant($"≥ {least}"),
            _ => "",
        };
        var figure =
            value >= 1000
                ? FormattableString.Invariant($"{value:N0} {unit}")
                : FormattableString.Invariant($"{value:G3} {unit}");
        Missed |= missed;
        Figures.Add([what, figure, missed ? $"{target} MISSED" : target]);
        Console.Error.WriteLine($"{what}: {figure}");
    }

    public void Dispose() => Directory.Delete(_scratch, recursive: true);
}
