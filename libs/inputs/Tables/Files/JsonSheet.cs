using System.Text;
using System.Text.Json;
using Twin.Inputs.Series.Sources;
using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Tables.Files;

/// <summary>
/// Finds the table in a JSON document: a list of records, records under their times, or parallel arrays. What stands
/// around it becomes facts above the header.
/// </summary>
internal sealed class JsonSheet
{
    private const int MostFacts = 200;

    /// <summary>Where sources keep their series, beside other lists that may be longer.</summary>
    private static readonly string[] SeriesKeys =
    [
        "multiAreaEntries",
        "multiIndexEntries",
        "minutely_15",
        "hourly",
        "tmy_hourly",
        "records",
        "Rows",
    ];

    private readonly OrderedDictionary<string, List<Item>> _lists = [];
    private readonly OrderedDictionary<string, string> _facts = [];
    private Place? _place;

    public static Sheet Read(string file, string text)
    {
        var json = new JsonSheet();
        var roots = Parse(file, text);
        if (FileOpener.Guard(file, "JSON file", () => EloverblikJson.Read(file, roots)) is { } meter)
        {
            return meter;
        }

        FileOpener.Guard(file, "JSON file", () =>
            roots.Count == 1 ? json.Visit("", roots[0]) : json.VisitList("", roots)
        );
        if (json._lists.Count == 0)
        {
            var said = json._facts.FirstOrDefault(fact => fact.Key is "message" or "reason" or "detail").Value;
            throw new BadInputException(
                $"{file}: this JSON holds no list of times and "
                    + $"values{(said is null ? "" : $", only the message {Words.Quote(said)}")}. "
                    + "Download the data again."
            );
        }

        var (key, items) = json._lists.MaxBy(list =>
            (
                Array.IndexOf(SeriesKeys, list.Key) >= 0,
                list.Value.Sum(item => IsColumns(item.Json) ? ColumnLength(item.Json) : 1)
            )
        );
        var sheet = new Sheet(file, "record") { Format = "json" };
        return FileOpener.Guard(file, "JSON file", () => json.Fill(sheet, key, items));
    }

    private static List<JsonElement> Parse(string file, string text)
    {
        var reader = new Utf8JsonReader(
            Encoding.UTF8.GetBytes(text),
            new()
            {
                AllowMultipleValues = true,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = Limits.Depth,
            }
        );
        var roots = new List<JsonElement>();
        try
        {
            while (reader.Read() && roots.Count <= Limits.Records)
            {
                roots.Add(JsonElement.ParseValue(ref reader));
            }

            return roots;
        }
        catch (JsonException error)
        {
            var why = error.Message.Contains("depth of", StringComparison.Ordinal)
                ? $"is nested past the limit of {Limits.Depth} levels"
                : "is broken or cut short here";
            throw new BadInputException(
                $"{file}, line {error.LineNumber + 1}: the JSON {why}. Download the file again."
            );
        }
    }

    private static bool IsColumn(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
        && value.GetArrayLength() > 0
        && value[0].ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);

    private static bool IsColumns(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
        && value.EnumerateObject().Where(field => IsColumn(field.Value)).ToList() is { Count: > 1 } columns
        && columns.Exists(column => Stamp.Looks(column.Value[0].ToString(), numbersToo: true));

    private static int ColumnLength(JsonElement value) =>
        value.EnumerateObject().Where(field => IsColumn(field.Value)).Max(field => field.Value.GetArrayLength());

    private static bool IsByTime(JsonElement value) =>
        value.EnumerateObject().Take(1).Any(field => Stamp.Looks(field.Name, numbersToo: true));

    private List<Item> ListOf(string key) => _lists.TryGetValue(key, out var list) ? list : _lists[key] = [];

    private bool Visit(string key, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            return !IsColumn(value) && VisitList(key, [.. value.EnumerateArray()]);
        }

        if (value.ValueKind != JsonValueKind.Object)
        {
            return _facts.Count < MostFacts && _facts.TryAdd(key, value.ToString());
        }

        if (IsByTime(value) || IsColumns(value))
        {
            ListOf(key).Add(new(value, _place));
        }

        _place = Place.Of(value) ?? _place;
        foreach (var field in value.EnumerateObject().TakeWhile(_ => !IsByTime(value)))
        {
            // The weather of the moment, beside a series, has units and a time of its own.
            if (field.Name is "current" or "current_units" or "current_weather" or "current_weather_units")
            {
                continue;
            }
            // A table of units has the columns' names for keys.
            Visit(key.EndsWith("units", StringComparison.Ordinal) ? $"{field.Name} unit" : field.Name, field.Value);
        }

        return true;
    }

    private bool VisitList(string key, List<JsonElement> items)
    {
        // Replies saved one after another, a day each, are one series.
        if (
            items is [{ ValueKind: JsonValueKind.Object } first, ..]
            && (IsColumns(first) || SeriesKeys.Any(name => first.TryGetProperty(name, out _)))
        )
        {
            items.ForEach(item => Visit(key, item));
        }
        else if (items.Count > 0)
        {
            ListOf(key).AddRange(items.Select(item => new Item(item, _place)));
        }

        return true;
    }

    private Sheet Fill(Sheet sheet, string key, List<Item> items)
    {
        var records = new JsonRecords(sheet);
        var places = items.Select(item => item.Place).OfType<Place>().Distinct().ToList();
        var names = places.Select(place => place.Name).Distinct().ToList();
        foreach (var (item, place) in items)
        {
            if (places.Count > 1 && place is not null)
            {
                records.ForEachRow["location_id"] = Words.Number(names.IndexOf(place.Name));
                records.ForEachRow["location"] = place.Name;
                records.ForEachRow["utc_offset_seconds"] = place.OffsetSeconds;
            }
            if (item.ValueKind == JsonValueKind.Object && IsByTime(item))
            {
                records.AddByTime(item, key);
            }
            else if (IsColumns(item))
            {
                records.AddColumns([.. item.EnumerateObject().Where(field => IsColumn(field.Value))]);
            }
            else
            {
                records.Add(item);
            }
        }

        sheet.AddRow(0, "list", key);
        foreach (var (name, value) in _facts.Where(fact => !fact.Key.EndsWith(" unit", StringComparison.Ordinal)))
        {
            sheet.AddRow(0, name, value);
        }

        records.Write(name => _facts.TryGetValue($"{name} unit", out var unit) ? $"{name} ({unit})" : name);
        return sheet;
    }

    private sealed record Item(JsonElement Json, Place? Place);

    /// <summary>Open-Meteo answers for each place on its own, in that place's offset from UTC.</summary>
    private sealed record Place(string Name, string OffsetSeconds)
    {
        public static Place? Of(JsonElement reply) =>
            reply.TryGetProperty("latitude", out var latitude)
            && reply.TryGetProperty("longitude", out var longitude)
            && reply.TryGetProperty("utc_offset_seconds", out var offset)
                ? new($"lat {latitude} lon {longitude}", offset.ToString())
                : null;
    }
}
