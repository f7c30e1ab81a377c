using System.Collections.Concurrent;

namespace Twin.Coordinator.Reports;

/// <summary>The built front end, embedded from dashboard/dist.</summary>
internal static class Assets
{
    private static readonly ConcurrentDictionary<string, string> Texts = new();

    /// <summary>Line ends are made uniform because a browser does so too, before it checks an inline script's hash.</summary>
    public static string Text(string name) => Texts.GetOrAdd(name, static name =>
        {
            using var reader = new StreamReader(
                typeof(Assets).Assembly.GetManifestResourceStream($"dashboard/{name}")!
            );
            return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
        });
}
