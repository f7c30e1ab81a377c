using System.Text.Json.Nodes;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>One kind of value that a setting holds: how it is read, written and described.</summary>
internal abstract class ValueKind
{
    /// <summary>Completes "It must be …".</summary>
    public abstract string Expected { get; }

    public static ValueKind Of(Type type, SettingAttribute range, bool optional)
    {
        ValueKind kind = type switch
        {
            _ when type == typeof(double) => new NumberKind(range.Min, range.Max),
            _ when type == typeof(int) => new WholeKind((int)range.Min, (int)range.Max),
            _ when type == typeof(long) => new WholeKind(),
            _ when type == typeof(bool) => new FlagKind(),
            _ when type == typeof(string) => new TextKind(),
            _ when type == typeof(TimeOnly) => new ClockKind(endOfDay: range.Max == 24),
            _ when type == typeof(DateOnly) => new DateKind(),
            _ when type == typeof(IReadOnlyList<DayOfWeek>) => CalendarKind.Weekdays,
            _ when type == typeof(IReadOnlyList<int>) => CalendarKind.Months,
            _ when type.IsEnum => ChoiceKind.Of(type),
            _ => new RecordListKind(type.GenericTypeArguments[0]),
        };
        return optional ? new OptionalKind(kind) : kind;
    }

    /// <param name="what">Where the value stands and its key, for the message.</param>
    public abstract object? Read(YamlValue value, string what);

    public abstract JsonNode? ToJson(object? value);

    public abstract JsonObject Schema();

    public string ToText(object? value) => YamlValue.Of(ToJson(value)).ToString();

    protected BadInputException Refuse(YamlValue value, string what, string hint = "")
    {
        var found = value switch
        {
            YamlScalar { IsBlank: true } => "has no value",
            YamlScalar scalar => $"is {Wording.Quote(scalar.Text)}",
            _ => $"is {Wording.Quote(value.ToString())}",
        };
        return new($"{what} {found}. It must be {Expected}.{hint}");
    }
}

/// <summary>A kind that is written as one word or number.</summary>
internal abstract class ScalarKind : ValueKind
{
    public override object Read(YamlValue value, string what) =>
        value is YamlScalar { IsBlank: false, IsNone: false } scalar
            ? Parse(scalar.Text) ?? throw Refuse(value, what, Hint(scalar.Text))
            : throw Refuse(value, what);

    /// <summary>Null where the text is not a value of this kind.</summary>
    public abstract object? Parse(string text);

    protected virtual string Hint(string text) => "";
}

internal sealed class OptionalKind(ValueKind inner) : ValueKind
{
    public ValueKind Inner => inner;

    public override string Expected => $"{inner.Expected}, or none";

    public override object? Read(YamlValue value, string what) =>
        value switch
        {
            YamlScalar { IsNone: true } => null,
            YamlScalar { IsBlank: true } => throw Refuse(value, what),
            YamlScalar { Text: "none" } when inner is not TextKind => null,
            _ => inner.Read(value, what),
        };

    public override JsonNode? ToJson(object? value) => value is null ? null : inner.ToJson(value);

    public override JsonObject Schema() =>
        new() { ["anyOf"] = new JsonArray(inner.Schema(), new JsonObject { ["enum"] = new JsonArray("none", null) }) };
}
