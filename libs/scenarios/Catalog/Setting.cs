using System.Reflection;
using System.Text.Json.Nodes;

namespace Twin.Scenarios;

/// <summary>One key, and the way to its value through a tree of immutable records.</summary>
internal sealed class Setting(string key, string description, bool required, ValueKind kind, PropertyInfo[] path)
{
    private static readonly Func<object, object> Copy = typeof(object)
        .GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!
        .CreateDelegate<Func<object, object>>();

    public string Key => key;

    public string Description => description;

    public bool Required => required;

    public ValueKind Kind => kind;

    /// <summary>The kind of its value when it has one.</summary>
    public ValueKind PresentKind => (kind as OptionalKind)?.Inner ?? kind;

    public JsonNode? JsonIn(object root) =>
        kind.ToJson(path.Aggregate((object?)root, (holder, property) => property.GetValue(holder)));

    /// <summary>A copy of <paramref name="root"/> with this setting changed.</summary>
    public T With<T>(T root, object? value)
        where T : class => (T)With(root, value, 0);

    public JsonObject Schema()
    {
        var schema = kind.Schema();
        schema.Insert(0, "description", description);
        return schema;
    }

    private object With(object holder, object? value, int depth)
    {
        var copy = Copy(holder);
        path[depth]
            .SetValue(copy, depth == path.Length - 1 ? value : With(path[depth].GetValue(holder)!, value, depth + 1));
        return copy;
    }
}
