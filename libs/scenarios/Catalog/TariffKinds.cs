using System.Globalization;
using System.Text.Json.Nodes;
using Twin.Kernel;
using Twin.Tariffs;

namespace Twin.Scenarios;

internal sealed class DateKind : ScalarKind
{
    private const string Format = "yyyy-MM-dd";

    public override string Expected => "a date, such as 2026-07-01";

    public override object? Parse(string text) =>
        DateOnly.TryParseExact(text.Trim(), Format, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
        && date.Year is >= 1900 and < 2300
            ? date
            : null;

    public override JsonNode ToJson(object? value) => ((DateOnly)value!).ToString(Format, CultureInfo.InvariantCulture);

    public override JsonObject Schema() => new() { ["type"] = "string", ["pattern"] = "^[0-9]{4}-[0-9]{2}-[0-9]{2}$" };
}

internal sealed class CurrencyKind : ScalarKind
{
    public override string Expected => "a three-letter code, such as SEK";

    public override object? Parse(string text) =>
        text.Trim() is { Length: 3 } code && code.All(char.IsAsciiLetter) && code != "GBp"
            ? code.ToUpperInvariant()
            : null;

    public override JsonNode ToJson(object? value) => (string)value!;

    public override JsonObject Schema() => new() { ["type"] = "string", ["pattern"] = "^[A-Za-z]{3}$" };

    protected override string Hint(string text) => " Write prices in whole units: 12 p is 0.12 GBP.";
}

internal sealed class HolidaysKind : ValueKind
{
    private const int MaxEntries = 1_000;

    public override string Expected => "a list such as [SE, 12-24, 2026-05-15]";

    public override object Read(YamlValue value, string what)
    {
        var items = value switch
        {
            YamlList list => list.Items,
            YamlScalar { IsNone: true } or YamlScalar { IsBlank: true } => [],
            _ => [value],
        };
        if (items.Count > MaxEntries)
        {
            throw new BadInputException(
                $"{what} is past the limit of {Wording.Count(MaxEntries)} entries. Name a country or yearly days."
            );
        }

        return items.Select(item => Entry(item, what)).ToArray();
    }

    public override JsonNode ToJson(object? value) =>
        new JsonArray([.. ((IEnumerable<string>)value!).Select(entry => (JsonNode)entry)]);

    public override JsonObject Schema() =>
        new()
        {
            ["type"] = new JsonArray("array", "string"),
            ["items"] = new JsonObject { ["type"] = "string" },
        };

    private string Entry(YamlValue item, string what)
    {
        var entry = (item as YamlScalar ?? throw Refuse(item, what)).Text.Trim();
        if (Holidays.IsKnown(entry))
        {
            return entry;
        }

        var isDate = entry is [>= '0' and <= '9', ..];
        throw new BadInputException(
            isDate
                ? $"{what}: {Wording.Quote(entry)} is not a date. Write 2026-12-24, or month and day as 12-24."
                : $"{what}: {Wording.Quote(entry)} is not a country whose holidays Twin knows. Use "
                    + $"{string.Join(", ", Holidays.Countries)}, a German state such as DE-BE, GB-SCT or GB-NIR, "
                    + "or list the dates."
        );
    }
}
