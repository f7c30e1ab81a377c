using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Twin.Scenarios;

internal sealed class TextKind : ScalarKind
{
    public const int MaxLetters = 1_000;

    public override string Expected => "text";

    public override object? Parse(string text) =>
        text.Length <= MaxLetters && !string.IsNullOrWhiteSpace(text) && !text.Any(char.IsControl) ? text : null;

    public override JsonNode ToJson(object? value) => (string)value!;

    public override JsonObject Schema() => new() { ["type"] = "string", ["maxLength"] = MaxLetters };

    protected override string Hint(string text) =>
        $" Keep it to one line of 1 to {Wording.Count(MaxLetters)} characters, and write a path with / or without "
        + "double quotes.";
}

internal sealed class FlagKind : ScalarKind
{
    public override string Expected => "true or false";

    public override object? Parse(string text) =>
        text.Trim().ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "ON" or "1" => true,
            "FALSE" or "NO" or "OFF" or "0" => false,
            _ => null,
        };

    public override JsonNode ToJson(object? value) => (bool)value!;

    public override JsonObject Schema() => new() { ["type"] = "boolean" };
}

/// <summary>One of a few values, each with its name.</summary>
internal sealed class ChoiceKind(string[] names, object[] values) : ScalarKind
{
    public override string Expected => Wording.Either(names);

    public static ChoiceKind Of(Type choices)
    {
        var fields = choices
            .GetFields(BindingFlags.Public | BindingFlags.Static)
            .OrderBy(field => field.MetadataToken)
            .ToArray();
        return new(
            [.. fields.Select(field => field.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()!.Name)],
            [.. fields.Select(field => field.GetValue(null)!)]
        );
    }

    public override object? Parse(string text)
    {
        var word = values[0] is int && new WholeKind().Parse(text) is long number ? $"{number}" : text.Trim();
        var index = Array.FindIndex(names, name => name.Equals(word, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? values[index] : null;
    }

    public override JsonNode ToJson(object? value) =>
        value is int number ? (JsonNode)number : names[Array.IndexOf(values, value)];

    public override JsonObject Schema() => new() { ["enum"] = new JsonArray([.. values.Select(ToJson)]) };
}
