using System.Text.Json;
using System.Text.Json.Nodes;
using Twin.Definitions;

namespace Twin.Ledger.Results;

/// <summary>
/// A result that an older build stored keeps every figure that it has. Those that came later are taken from its events,
/// since a zero in their place would be false.
/// </summary>
internal static class OlderResults
{
    /// <param name="read">The stored result, as read into today's type.</param>
    public static bool LacksKeys(string stored, RunResult read) => AddMissing(JsonNode.Parse(stored), ToNode(read)) > 0;

    public static RunResult Completed(string stored, RunResult rebuilt)
    {
        var result = JsonNode.Parse(stored)!;
        AddMissing(result, ToNode(rebuilt));
        return StoredJson.Read<RunResult>(result.ToJsonString());
    }

    private static JsonNode? ToNode(RunResult result) =>
        JsonSerializer.SerializeToNode(result, JsonSerializerOptions.Web);

    /// <summary>Returns how many keys it added.</summary>
    private static int AddMissing(JsonNode? stored, JsonNode? whole)
    {
        if (stored is JsonArray items && whole is JsonArray wholeItems)
        {
            return items.Zip(wholeItems, AddMissing).Sum();
        }

        if (stored is not JsonObject keys || whole is not JsonObject wholeKeys)
        {
            return 0;
        }

        var added = 0;
        foreach (var (key, value) in wholeKeys)
        {
            added += keys.TryAdd(key, value?.DeepClone()) ? 1 : AddMissing(keys[key], value);
        }

        return added;
    }
}
