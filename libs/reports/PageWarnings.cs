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
        var text = Subject().Replace(warning, subject => Folder().Replace(subject.Value, ""));
        text = OwnFiles().Replace(text, "");
        text = FileOption().Replace(text, "the ${option} of the ${input} file");
        text = Verb().Replace(text, "give");
        text = Input().Replace(text, "the ${input} file");
        text = Setting().Replace(text, "set ");
        return OtherFlag().Replace(text, "the setting ${name}");
    }

    /// <summary>The files that a warning is about, which stand before its colon.</summary>
    [GeneratedRegex(@"^.*?\.\w+(?: and \d+ more)?(?=: )")]
    private static partial Regex Subject();

    [GeneratedRegex(@"(?<=^|, | and )[^,]*[/\\]")]
    private static partial Regex Folder();

    [GeneratedRegex(@" Give your own with .*")]
    private static partial Regex OwnFiles();

    [GeneratedRegex(@"\b(?:use|name it with)(?= the \w+ of the \w+ file)")]
    private static partial Regex Verb();

    [GeneratedRegex(
        @"(?:--|inputs\.)(?<input>[a-z]+?)(?:(?<=load)s)?[-.](?<option>column|unit|zone|dates|stamps)\b"
            + @"(?: \(inputs\.\S+ in a scenario\))?"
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
