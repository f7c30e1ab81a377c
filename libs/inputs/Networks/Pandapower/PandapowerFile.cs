using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Twin.Kernel;

namespace Twin.Inputs.Networks.Pandapower;

/// <summary>The tables of a pandapower JSON file, each a string in pandas' <c>split</c> layout.</summary>
internal sealed partial class PandapowerFile
{
    private readonly string _name;
    private readonly string _text;
    private readonly JsonElement _net;

    public PandapowerFile(string name, string text)
    {
        _name = name;
        _text = text;
        var file = new Place(name, 0);
        var root = Parse(text, file);
        var net = Member(root, "_class")?.ToString() == "pandapowerNet" ? Member(root, "_object") : null;
        _net = net is { ValueKind: JsonValueKind.String } ? Parse(net.ToString()!, file) : net ?? default;
        if (_net.ValueKind != JsonValueKind.Object)
        {
            throw file.Refuse(
                "it is JSON, but not a pandapower network. Save it with to_json, in pandapower 2 or later."
            );
        }
    }

    public double Hertz =>
        Member(_net, "f_hz") is { ValueKind: JsonValueKind.Number } hertz && hertz.GetDouble() is > 0 and < 1000
            ? hertz.GetDouble()
            : 50;

    /// <summary>The names of its tables.</summary>
    public IEnumerable<string> Tables =>
        _net.EnumerateObject()
            .Where(member => Member(member.Value, "_class")?.ToString() == "DataFrame")
            .Select(member => member.Name);

    public static JsonElement? Member(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var member) ? member : null;

    /// <summary>Empty where the file has no such table.</summary>
    public List<PandapowerRow> Rows(string table)
    {
        if (Member(_net, table) is not { } frame)
        {
            return [];
        }

        var place = PlaceOf(table);
        var content = Member(frame, "_object") ?? default;
        var split = content.ValueKind == JsonValueKind.String ? Parse(content.ToString(), place) : content;
        var columns = Items(Member(split, "columns"));
        var indexes = Items(Member(split, "index"));
        var data = Items(Member(split, "data"));
        if (columns is null || indexes is null || data?.Length != indexes.Length)
        {
            throw place.Refuse(
                $"table {Words.Quote(table)} is not in pandas' split layout. Save the network with to_json."
            );
        }

        var rows = new List<PandapowerRow>();
        var seen = new HashSet<int>();
        foreach (var (label, values) in indexes.Zip(data))
        {
            var cells = Items(values);
            var index = label.ValueKind == JsonValueKind.Number && label.TryGetInt32(out var whole) ? whole : -1;
            if (cells?.Length != columns.Length || index < 0 || !seen.Add(index))
            {
                throw place.Refuse(
                    $"row {rows.Count + 1} of table {Words.Quote(table)} needs an index of its own, and a "
                        + "value for each column. Save the network again."
                );
            }

            var named = columns.Zip(cells, (column, cell) => KeyValuePair.Create(column.ToString(), cell));
            rows.Add(new(table, index, new(named.DistinctBy(cell => cell.Key)), place));
        }

        return rows;
    }

    private static JsonElement[]? Items(JsonElement? json) =>
        json is { ValueKind: JsonValueKind.Array } array ? [.. array.EnumerateArray()] : null;

    private static JsonElement Parse(string text, Place place)
    {
        try
        {
            // Python writes NaN and Infinity as words, which JSON does not have.
            var json = Encoding.UTF8.GetBytes(NotANumber().Replace(text, "${before}null"));
            RequireWholeLetters(json, place);
            return JsonElement.Parse(json);
        }
        catch (JsonException error)
        {
            var line = place.Line > 0 ? place.Line : (int)(error.LineNumber ?? 0) + 1;
            throw (place with { Line = line }).Refuse("the JSON is damaged or cut short. Save the network again.");
        }
    }

    /// <summary>The parser lets half of a surrogate pair pass, and throws only once its string is read.</summary>
    private static void RequireWholeLetters(byte[] json, Place place)
    {
        var reader = new Utf8JsonReader(json);
        try
        {
            while (reader.Read())
            {
                _ = reader.ValueIsEscaped ? reader.GetString() : null;
            }
        }
        catch (InvalidOperationException)
        {
            throw place.Refuse("the JSON holds half of a letter's code. Save the network again.");
        }
    }

    [GeneratedRegex(@"(?<before>[:,\[] ?)(NaN|-?Infinity)\b")]
    private static partial Regex NotANumber();

    private Place PlaceOf(string table)
    {
        var start = _text.IndexOf($"\"{table}\": {{", StringComparison.Ordinal);
        return new(_name, start < 0 ? 0 : _text.AsSpan(0, start).Count('\n') + 1);
    }
}

/// <summary>One element, with its values by column. A value that is null counts as absent.</summary>
internal sealed record PandapowerRow(string Table, int Index, Dictionary<string, JsonElement> Cells, Place Place)
{
    // No quantity of a network comes near this, and products of such numbers stay finite.
    private const double Largest = 1e12;

    public string? Name => Text("name") is { Length: > 0 } name ? name : null;

    /// <summary>Its name, or else its index.</summary>
    public string Label => Name ?? FormattableString.Invariant($"{Index}");

    public bool IsInService => Flag("in_service") ?? true;

    public string? Text(string column) => Cell(column)?.ToString();

    public bool? Flag(string column) =>
        Cell(column)?.ValueKind switch
        {
            null => null,
            JsonValueKind.True => true,
            JsonValueKind.False => false,
            _ => Number(column) != 0,
        };

    public double? Number(string column) =>
        Cell(column) switch
        {
            null => null,
            { ValueKind: JsonValueKind.Number } cell when Math.Abs(cell.GetDouble()) <= Largest => cell.GetDouble(),
            _ => throw Refuse($"has {Words.Quote(Text(column))} for {column}. Give a number."),
        };

    public double AtLeastZero(string column, double? usual = null)
    {
        var number = Number(column) ?? usual ?? throw Refuse($"has no {column}. Give it one.");
        return number >= 0 ? number : throw Refuse($"has a negative {column}. Give zero or more.");
    }

    public double Positive(string column, double? usual = null)
    {
        var number = AtLeastZero(column, usual);
        return number >= 1 / Largest ? number : throw Refuse($"has a {column} of zero. Give more.");
    }

    public BadInputException Refuse(string why) => Place.Refuse($"{this} {why}");

    public override string ToString() =>
        FormattableString.Invariant($"{Table} {Index}") + (Name is null ? "" : $" ({Words.Quote(Name)})");

    private JsonElement? Cell(string column) =>
        Cells.TryGetValue(column, out var cell) && cell.ValueKind != JsonValueKind.Null ? cell : null;
}
