using System.Collections.Concurrent;
using System.Reflection;

namespace Twin.Reports;

/// <summary>Built scripts and styles, embedded in an assembly from its dist folder.</summary>
internal sealed class Assets(Assembly assembly)
{
    private readonly ConcurrentDictionary<string, string> _texts = new();

    public static Assets OfReports { get; } = new(typeof(Assets).Assembly);

    /// <summary>
    /// Line ends are made uniform because a browser does so too, before it checks an inline script's hash.
    /// </summary>
    public string Text(string name) => _texts.GetOrAdd(name, Read);

    private string Read(string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream($"dist/{name}")!);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }
}
