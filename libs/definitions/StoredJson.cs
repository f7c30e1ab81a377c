using System.Text.Json;

namespace Twin.Definitions;

/// <summary>The JSON in which definitions and results are stored.</summary>
internal static class StoredJson
{
    public static string Write<T>(T value) => JsonSerializer.Serialize(value, JsonSerializerOptions.Web);

    public static T Read<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, JsonSerializerOptions.Web)
        ?? throw new InvalidDataException("The stored run is damaged.");
}
