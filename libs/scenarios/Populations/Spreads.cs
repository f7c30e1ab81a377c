using System.Text.Json.Nodes;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>Reads, writes and draws from one setting's spread.</summary>
internal static class Spreads
{
    public static IReadOnlyList<string> Parts { get; } = ["choices", "weights", "mean", "deviation", "min", "max"];

    public static NumberKind WeightKind { get; } = new(0, 1e9);

    /// <summary>A plain value is fixed; a map holds the parts of a spread.</summary>
    public static Spread Read(Setting setting, YamlValue value, string what) =>
        value switch
        {
            YamlMap map => map.Entries.Aggregate(new Spread(setting.Key), (spread, part) =>
                WithPart(spread, setting, part.Key, part.Value, what)
            ),
            YamlList when setting.PresentKind is ScalarKind => throw new BadInputException(
                $"{what} is a list. To draw from it, write {{choices: [...]}}."
            ),
            _ => new(setting.Key) { Choices = [TextOf(value, setting, what)] },
        };

    public static Spread WithPart(Spread spread, Setting setting, string part, YamlValue value, string what)
    {
        var at = $"{what}.{part}";
        IEnumerable<(int Index, YamlValue Item)> Items() =>
            (value as YamlList)?.Items.Index()
            ?? throw new BadInputException($"{at} must be a list. Write it like [1, 2].");
        NumberKind Range() =>
            setting.PresentKind as NumberKind
            ?? throw new BadInputException($"{at}: {setting.Key} is not a number. Give it choices instead.");
        return part switch
        {
            "choices" => spread with
            {
                Choices = [.. Items().Select(choice => TextOf(choice.Item, setting, $"{at}[{choice.Index}]"))],
            },
            "weights" => spread with
            {
                Weights = [.. Items().Select(weight => (double)WeightKind.Read(weight.Item, $"{at}[{weight.Index}]"))],
            },
            "mean" => spread with { Mean = (double)Range().Read(value, at) },
            "deviation" => spread with { Deviation = (double)new NumberKind(0, Range().Max).Read(value, at) },
            "min" => spread with { Min = (double)Range().Read(value, at) },
            "max" => spread with { Max = (double)Range().Read(value, at) },
            _ => throw Wording.UnknownKey(what, "", part, Parts),
        };
    }

    /// <summary>What is wrong with a spread once all its parts are given, if anything.</summary>
    public static string? Fault(Spread spread) =>
        spread switch
        {
            { Choices.Count: > 0 } and not { Mean: null, Deviation: null, Min: null, Max: null } =>
                "has both choices and a range. Keep one of them.",
            { Weights.Count: > 0 } when spread.Weights.Count != spread.Choices.Count =>
                $"has {spread.Weights.Count} weights for {spread.Choices.Count} choices. Give one for each.",
            { Weights.Count: > 0 } when spread.Weights.Sum() == 0 => "has only weights of 0. Raise one.",
            { Choices.Count: > 0 } => null,
            not (
                { Mean: not null, Deviation: not null }
                or { Mean: null, Deviation: null, Min: not null, Max: not null }
            ) => "is incomplete. Give it choices, or min and max, or mean and deviation.",
            _ when spread.Min > spread.Max => "has its min above its max. Swap them.",
            _ when spread.Mean < spread.Min || spread.Mean > spread.Max =>
                "has its mean outside min and max. Move it between them.",
            _ => null,
        };

    public static JsonNode? ToJson(Spread spread)
    {
        var setting = SettingCatalog.OfHome[spread.Key];
        if (spread is { Choices: [var only], Weights: [] })
        {
            return JsonOf(only, setting);
        }

        JsonNode?[] values =
        [
            new JsonArray([.. spread.Choices.Select(choice => JsonOf(choice, setting))]),
            new JsonArray([.. spread.Weights.Select(weight => (JsonNode)weight)]),
            spread.Mean,
            spread.Deviation,
            spread.Min,
            spread.Max,
        ];
        return new JsonObject(
            Parts.Zip(values, KeyValuePair.Create).Where(part => part.Value is not (null or JsonArray { Count: 0 }))
        );
    }

    public static object? Draw(Spread spread, Setting setting, Draws draws)
    {
        if (spread.Choices.Count > 0)
        {
            return ValueOf(spread.Choices[Choose(spread, draws.Uniform())], setting);
        }

        var range = (NumberKind)setting.PresentKind;
        var min = spread.Min ?? range.Min;
        var max = spread.Max ?? range.Max;
        return spread is { Mean: { } mean, Deviation: { } deviation }
            ? new TruncatedGaussian(mean, deviation, min, max).Sample(draws)
            : Math.Min(max, min + (draws.Uniform() * (max - min)));
    }

    /// <summary>The same draw as text, which spares reading a long list for every home.</summary>
    public static string DrawText(Spread spread, Draws draws)
    {
        var setting = SettingCatalog.OfHome[spread.Key];
        return spread.Choices.Count > 0
            ? spread.Choices[Choose(spread, draws.Uniform())]
            : setting.Kind.ToText(Draw(spread, setting, draws));
    }

    /// <summary>Checks a value, and gives the text that a population stores for it.</summary>
    public static string TextOf(YamlValue value, Setting setting, string what) =>
        setting.Kind.ToText(setting.Kind.Read(value, what));

    public static object? ValueOf(string text, Setting setting) =>
        setting.Kind.Read(
            setting.PresentKind is ScalarKind ? new YamlScalar(text) : YamlValue.Of(text, setting.Key),
            setting.Key
        );

    public static JsonNode? JsonOf(string text, Setting setting) => setting.Kind.ToJson(ValueOf(text, setting));

    private static int Choose(Spread spread, double uniform)
    {
        if (spread.Weights.Count == 0)
        {
            return (int)(uniform * spread.Choices.Count);
        }

        var index = 0;
        var left = uniform * spread.Weights.Sum();
        while (index < spread.Weights.Count - 1 && (left -= spread.Weights[index]) >= 0)
        {
            index++;
        }

        return index;
    }
}
