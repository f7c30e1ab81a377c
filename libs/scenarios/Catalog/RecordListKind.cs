using System.Collections;
using System.Text.Json.Nodes;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>A list of maps, such as time-of-use fees. A new list replaces the old one whole.</summary>
internal sealed class RecordListKind(Type itemType) : ValueKind
{
    public const int MaxItems = 10_000;

    private readonly Lazy<SettingCatalog> _fields = new(() => new(itemType));

    public override string Expected => $"a list of {{{string.Join(", ", Fields.All.Select(setting => setting.Key))}}}";

    private SettingCatalog Fields => _fields.Value;

    private bool TakesOneAlone => itemType == typeof(ClockWindow);

    public override object Read(YamlValue value, string what)
    {
        var items = value switch
        {
            YamlList list => list.Items,
            YamlMap window when TakesOneAlone => [window],
            YamlScalar { IsNone: true } or YamlScalar { IsBlank: true } => [],
            _ => throw Refuse(value, what),
        };
        if (items.Count > MaxItems)
        {
            throw new BadInputException(
                $"{what} has {Wording.Count(items.Count)} items, past the limit of {Wording.Count(MaxItems)}. "
                    + "Join or drop some."
            );
        }

        var records = Array.CreateInstance(itemType, items.Count);
        foreach (var (index, item) in items.Index())
        {
            records.SetValue(ReadItem(item as YamlMap ?? throw Refuse(value, what), $"{what}[{index}]"), index);
        }

        return records;
    }

    public override JsonNode ToJson(object? value) =>
        new JsonArray([
            .. ((IEnumerable)value!)
                .Cast<object>()
                .Select(item => new JsonObject(
                    Fields
                        .All.Select(field => KeyValuePair.Create(field.Key, field.JsonIn(item)))
                        .Where(member => member.Value is not (null or JsonArray { Count: 0 }))
                )),
        ]);

    public override JsonObject Schema()
    {
        var list = new JsonObject
        {
            ["type"] = "array",
            ["maxItems"] = MaxItems,
            ["items"] = ItemSchema(),
        };
        return TakesOneAlone ? new() { ["anyOf"] = new JsonArray(ItemSchema(), list) } : list;
    }

    private JsonObject ItemSchema() =>
        new()
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(
                Fields.All.Select(field => KeyValuePair.Create<string, JsonNode?>(field.Key, field.Schema()))
            ),
            ["required"] = new JsonArray([
                .. Fields.All.Where(field => field.Required).Select(field => (JsonNode)field.Key),
            ]),
            ["additionalProperties"] = false,
        };

    private object ReadItem(YamlMap map, string what)
    {
        var item = Activator.CreateInstance(itemType)!;
        foreach (var (key, value, _) in map.Entries)
        {
            var field = Fields.Find(key)
                ?? throw Wording.UnknownKey(what, "", key, Fields.All.Select(known => known.Key));
            item = field.With(item, field.Kind.Read(value, $"{what}.{key}"));
        }

        return
            Fields.All.FirstOrDefault(field => field.Required && map.Entries.All(entry => entry.Key != field.Key))
                is { } missing
            ? throw new BadInputException($"{what} has no {missing.Key}. Add it: {missing.Kind.Expected}.")
            : item;
    }
}
