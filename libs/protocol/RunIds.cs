using System.Text.RegularExpressions;

namespace Twin.Protocol;

internal static partial class RunIds
{
    /// <summary>Ids become folder names, on file systems that may ignore case.</summary>
    public static bool IsValid(string text) => Pattern().IsMatch(text);

    [GeneratedRegex(@"\A[a-z0-9][a-z0-9_-]{0,63}\z")]
    private static partial Regex Pattern();
}
