using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Twin.Definitions;

/// <summary>
/// A run's digest covers what its homes did, and no setting, name or build. So each part of the stored definition has a
/// SHA-256 of its own, as have the input series, and a change to any of them can be named.
/// </summary>
internal static class DefinitionSeals
{
    public const string SeriesPart = "input series";
    private const string Key = "seals";

    /// <summary>The definition as it is stored, with its seals.</summary>
    public static string Write(RunDefinition definition, RunOrigin origin)
    {
        var json = JsonSerializer.SerializeToElement(definition, JsonSerializerOptions.Web);
        var seals = new JsonObject();
        foreach (var (part, seal) in SealsOf(json, origin))
        {
            seals[part] = seal;
        }

        var stored = JsonObject.Create(json)!;
        stored[Key] = seals;
        return stored.ToJsonString();
    }

    /// <summary>The names of the parts that are not as they were sealed. Format 1 has no seals.</summary>
    public static string[] BrokenParts(string definition, RunOrigin origin)
    {
        var json = JsonElement.Parse(definition);
        if (!json.TryGetProperty(Key, out var stored))
        {
            return StoredRecords.IsFormat1(origin.Inputs) ? [] : [Key];
        }

        var then = stored.EnumerateObject().Select(seal => (Part: seal.Name, Seal: seal.Value.ToString())).ToList();
        var now = SealsOf(json, origin).ToList();
        return [.. now.Except(then).Concat(then.Except(now)).Select(broken => broken.Part).Distinct()];
    }

    private static IEnumerable<(string Part, string Seal)> SealsOf(JsonElement definition, RunOrigin origin)
    {
        yield return ("id", Sha256(Encoding.UTF8.GetBytes(origin.Id)));
        yield return ("created", Sha256(BitConverter.GetBytes(origin.Created.UtcTicks)));
        yield return (SeriesPart, Sha256(origin.Inputs));
        foreach (var part in definition.EnumerateObject().Where(part => part.Name != Key))
        {
            using var bytes = new MemoryStream();
            using var writer = new BinaryWriter(bytes);
            WriteCanonical(part.Value, writer);
            yield return (part.Name, Sha256(bytes.ToArray()));
        }
    }

    private static string Sha256(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    // By value, so that a tool which spaces or escapes the text in its own way breaks no seal.
    private static void WriteCanonical(JsonElement value, BinaryWriter writer)
    {
        writer.Write((byte)value.ValueKind);
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                writer.Write(value.GetPropertyCount());
                foreach (var property in value.EnumerateObject())
                {
                    writer.Write(property.Name);
                    WriteCanonical(property.Value, writer);
                }

                break;
            case JsonValueKind.Array:
                writer.Write(value.GetArrayLength());
                foreach (var item in value.EnumerateArray())
                {
                    WriteCanonical(item, writer);
                }

                break;
            case JsonValueKind.Number when value.TryGetInt64(out var whole):
                writer.Write(whole);
                break;
            case JsonValueKind.Number:
                writer.Write(value.GetDouble());
                break;
            case JsonValueKind.String:
                writer.Write(value.GetString()!);
                break;
        }
    }
}

/// <summary>What is stored beside a run's definition, and never changes either.</summary>
/// <param name="Inputs">The encoded <see cref="StoredInputs"/>.</param>
internal sealed record RunOrigin(string Id, DateTimeOffset Created, byte[] Inputs);
