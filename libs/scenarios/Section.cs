using Twin.Kernel;

namespace Twin.Scenarios;

internal static class Section
{
    /// <summary>
    /// The entries under a key that holds others. A heading with nothing under it, as when its lines are commented out,
    /// has none.
    /// </summary>
    /// <param name="example">One of the keys that it holds, for the message.</param>
    public static IReadOnlyList<YamlEntry> Entries(string key, YamlValue value, string where, Func<string> example) =>
        value switch
        {
            YamlMap map => map.Entries,
            YamlScalar { IsBlank: true } => [],
            _ => throw new BadInputException(
                $"{where}: {key} holds several settings, so it cannot be {Wording.Quote(value.ToString())}. "
                    + $"Name one, such as {example()}."
            ),
        };
}
