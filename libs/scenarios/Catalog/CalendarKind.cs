using System.Collections;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Twin.Scenarios;

/// <summary>
/// Weekdays or months, by English name, its first three letters or more, or a span such as <c>nov-mar</c>.
/// </summary>
/// <param name="numbered">Months may be numbers. Weekdays may not, as countries count them from different days.</param>
internal sealed class CalendarKind(string[] names, bool numbered, string expected) : ValueKind
{
    public static CalendarKind Weekdays { get; } =
        new(DateTimeFormatInfo.InvariantInfo.DayNames, numbered: false, "weekdays, such as [sat, sun] or mon-fri");

    public static CalendarKind Months { get; } =
        new(DateTimeFormatInfo.InvariantInfo.MonthNames[..12], numbered: true, "months, such as [1, 2, 12] or nov-mar");

    public override string Expected => expected;

    public override object Read(YamlValue value, string what)
    {
        var places = new List<int>();
        foreach (var item in (value as YamlList)?.Items ?? [value])
        {
            foreach (var span in (item as YamlScalar ?? throw Refuse(item, what)).Text.Split(','))
            {
                var ends = Array.ConvertAll(span.Split(['-', '–'], StringSplitOptions.TrimEntries), PlaceOf);
                if (ends.Length > 2 || ends.Contains(-1))
                {
                    throw Refuse(item, what);
                }

                var length = ((ends[^1] - ends[0] + names.Length) % names.Length) + 1;
                places.AddRange(Enumerable.Range(ends[0], length).Select(place => place % names.Length));
            }
        }

        return numbered
            ? places.Distinct().Select(place => place + 1).ToArray()
            : places.Distinct().Select(place => (DayOfWeek)place).ToArray();
    }

    public override JsonNode ToJson(object? value) =>
        new JsonArray([
            .. ((IEnumerable)value!)
                .Cast<object>()
                .Select(item => item is DayOfWeek day ? (JsonNode)Short(names[(int)day]) : (int)item),
        ]);

    public override JsonObject Schema()
    {
        JsonObject Item() =>
            new()
            {
                ["type"] = numbered ? new JsonArray("string", "integer") : "string",
                ["examples"] = new JsonArray([.. names.Select(name => (JsonNode)Short(name))]),
            };
        return new() { ["anyOf"] = new JsonArray(Item(), new JsonObject { ["type"] = "array", ["items"] = Item() }) };
    }

    private static string Short(string name) => name[..3].ToLowerInvariant();

    private int PlaceOf(string word) =>
        numbered && new WholeKind(1, names.Length).Parse(word) is int number
            ? number - 1
            : Array.FindIndex(names, name =>
                word.Length >= 3 && name.StartsWith(word, StringComparison.OrdinalIgnoreCase)
            );
}
