using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Twin.Scenarios;

/// <summary>
/// A value as written, before a setting gives it a type. <c>ToString</c> writes it on one line that
/// <see cref="Of(string, string)"/> reads back.
/// </summary>
internal abstract record YamlValue
{
    /// <summary>Plain text is taken as it is, which also spares most commands the loading of a YAML parser.</summary>
    public static YamlValue Of(string text, string where)
    {
        var plain = text.Trim();
        var isYaml = plain is ['[' or '{' or '"' or '\'', ..] || plain.Contains('\n', StringComparison.Ordinal);
        return isYaml ? YamlReader.Read(text, _ => where) : new YamlScalar(plain);
    }

    public static YamlValue Of(JsonNode? json) =>
        json switch
        {
            null => new YamlScalar("none"),
            JsonArray items => new YamlList([.. items.Select(Of)]),
            JsonObject members => new YamlMap([
                .. members.Select(member => new YamlEntry(member.Key, Of(member.Value), 0)),
            ]),
            _ when json.GetValueKind() == JsonValueKind.String => new YamlScalar(json.GetValue<string>(), Quoted: true),
            _ => new YamlScalar(json.ToJsonString()),
        };
}

internal sealed record YamlScalar(string Text, bool Quoted = false) : YamlValue
{
    public bool IsNone => !Quoted && IsNoneWord(Text);

    public bool IsBlank => !Quoted && Text.Length == 0;

    public override string ToString() =>
        IsBlank || IsNone || IsPlain(Text) ? Text : $"\"{string.Concat(Text.Select(Escape))}\"";

    private static bool IsNoneWord(string text) =>
        text is "none" or "None" or "NONE" or "null" or "Null" or "NULL" or "~";

    private static bool IsPlain(string text) =>
        text is not ([] or [' ' or ':', ..] or [.., ' ' or ':'] or ['-'] or ['-', ' ' or '-', ..] or ['.', '.', ..])
        && !IsNoneWord(text)
        && !text.Contains(": ", StringComparison.Ordinal)
        && text.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '.' or '-' or '+' or '_' or '/' or ':');

    private static string Escape(char letter) =>
        letter switch
        {
            '"' or '\\' => $"\\{letter}",
            _ when char.IsControl(letter) || letter is '\u2028' or '\u2029' or '\uFEFF' or >= '\uFFFE' => "\\u"
                + ((int)letter).ToString("X4", CultureInfo.InvariantCulture),
            _ => letter.ToString(),
        };
}

internal sealed record YamlList(IReadOnlyList<YamlValue> Items) : YamlValue
{
    public override string ToString() =>
        $"[{string.Join(", ", Items.Select(item => item is YamlScalar { IsBlank: true } ? "\"\"" : item.ToString()))}]";
}

internal sealed record YamlMap(IReadOnlyList<YamlEntry> Entries) : YamlValue
{
    public override string ToString() =>
        $"{{{string.Join(", ", Entries.Select(entry => $"{new YamlScalar(entry.Key, Quoted: true)}: {entry.Value}"))}}}";
}

internal sealed record YamlEntry(string Key, YamlValue Value, long Line);
