using System.Text.Json;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>The members of one stay's JSON, each checked as it is asked for. Others are ignored.</summary>
internal sealed class StayFields
{
    /// <summary>Two weeks of quarter hours.</summary>
    public const int MaxSteps = 1_344;

    private readonly ILookup<string, JsonElement> _members;
    private readonly string _where;
    private (string Name, int Steps)? _firstSeries;

    public StayFields(JsonElement stay, string where)
    {
        _where = where;
        _members =
            stay.ValueKind == JsonValueKind.Object
                ? stay.EnumerateObject().ToLookup(member => Text(() => member.Name), member => member.Value)
                : throw Refuse("a stay must be a JSON object. For several stays, write one a line in a .jsonl file.");
    }

    /// <summary>Whether the stay gives it. Null and an empty array give nothing.</summary>
    public bool Has(string name) =>
        Find(name) is { ValueKind: not JsonValueKind.Null } value
        && (value.ValueKind != JsonValueKind.Array || value.GetArrayLength() > 0);

    public T Value<T>(string name, ScalarKind kind, string hint = "") =>
        (T)
            kind.Read(
                Scalar(Find(name) ?? throw Refuse($"{name} is missing. It must be {kind.Expected}.{hint}")),
                $"{_where}: {name}"
            );

    /// <summary>One value for each step, as many as in the first series that was asked for.</summary>
    public double[] Series(string name, NumberKind kind, string hint = "")
    {
        if (!Has(name) || Find(name) is not { ValueKind: JsonValueKind.Array } array)
        {
            throw Refuse(
                $"{name} is {(Has(name) ? "not an array" : "missing or empty")}. Give it one number for each step.{hint}"
            );
        }

        var count = array.GetArrayLength();
        var (first, steps) = _firstSeries ??= (name, count);
        if (count != steps)
        {
            throw Refuse(
                $"{name} has {count} values and {first} has {steps}, so "
                    + $"{(count < steps ? name : first)}[{Math.Min(count, steps)}] is missing. "
                    + "Give each one value for each step."
            );
        }

        return count <= MaxSteps
            ?
            [
                .. array
                    .EnumerateArray()
                    .Select(
                        (item, step) =>
                            kind.Parse(item.GetRawText()) as double?
                            ?? (double)kind.Read(Scalar(item), $"{_where}: {name}[{step}]")
                    ),
            ]
            : throw Refuse(
                $"{name} has {Wording.Count(count)} steps, past the limit of {Wording.Count(MaxSteps)}. "
                    + "Plan a shorter stay, or simulate it with 'twin run'."
            );
    }

    public IReadOnlyList<Assignment> Settings()
    {
        var assignments = Find("settings") switch
        {
            null or { ValueKind: JsonValueKind.Null } => [],
            { ValueKind: JsonValueKind.Object } settings => Leaves(settings, "").ToArray(),
            _ => throw Refuse("""settings must be an object. Write it like {"ev.capacityKwh": 60}."""),
        };
        return assignments.CountBy(assignment => assignment.Key).FirstOrDefault(key => key.Value > 1).Key is { } twice
            ? throw Twice(twice)
            : assignments;
    }

    public BadInputException Refuse(string why) => new($"{_where}: {why}");

    private BadInputException Twice(string name) => Refuse($"{Wording.Quote(name)} is given twice. Keep one.");

    private JsonElement? Find(string name) =>
        _members[name].ToArray() switch
        {
            [] => null,
            [var only] => only,
            _ => throw Twice(name),
        };

    private IEnumerable<Assignment> Leaves(JsonElement settings, string prefix) =>
        settings
            .EnumerateObject()
            .SelectMany(member =>
            {
                var key = prefix + Text(() => member.Name);
                return member.Value.ValueKind switch
                {
                    JsonValueKind.Object when SettingCatalog.OfScenario.IsSection(key) => Leaves(
                        member.Value,
                        key + "."
                    ),
                    JsonValueKind.String => [new(key, Scalar(member.Value).ToString(), _where)],
                    _ => [new(key, member.Value.GetRawText(), _where)],
                };
            });

    private YamlScalar Scalar(JsonElement value) =>
        new(value.ValueKind == JsonValueKind.String ? Text(value.GetString) : value.GetRawText());

    // JSON may escape half of a surrogate pair, which fails only when the text is asked for.
    private string Text(Func<string?> read)
    {
        try
        {
            return read()!;
        }
        catch (InvalidOperationException)
        {
            throw Refuse("a \\u escape is only half of a character. Correct or remove it.");
        }
    }
}
