using System.Text.RegularExpressions;

namespace Twin.Reports;

/// <summary>
/// A stored warning speaks to whoever started the run, of flags, fields and paths. A page is read by others, who have
/// none of these.
/// </summary>
internal static partial class PageWarnings
{
    public static string[] Of(IEnumerable<string> warnings) => [.. warnings.Select(InPlainWords).Distinct()];

    private static string InPlainWords(string warning)
    {
        var text = Folders().Replace(warning, "");
        text = FileOption().Replace(text, "give the ${option} of the ${input} file");
        text = Input().Replace(text, "the ${input} file");
        text = Setting().Replace(text, "set ");
        return OtherFlag().Replace(text, "the setting ${name}");
    }

    [GeneratedRegex(@"^(?:[A-Za-z]:)?(?:[^\s:/\\]*[/\\])+(?=[^:]+: )")]
    private static partial Regex Folders();

    [GeneratedRegex(
        @"(?:use )?(?:--|inputs\.)(?<input>[a-z]+?)(?:(?<=load)s)?[-.](?<option>column|unit|zone|dates|stamps)\b(?: \(inputs\.\S+ in a scenario\))?"
    )]
    private static partial Regex FileOption();

    [GeneratedRegex(
        @"(?:--|inputs\.)(?:(?<input>load)s?|(?<input>prices|irradiance|temperature|trips|network|reserves))\b"
    )]
    private static partial Regex Input();

    [GeneratedRegex(@"(?:use )?--set ")]
    private static partial Regex Setting();

    [GeneratedRegex(@"(?<!\S)--(?<name>homes|preset)\b")]
    private static partial Regex OtherFlag();
}
