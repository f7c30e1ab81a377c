using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using Twin.Kernel;

namespace Twin.PowerFlow;

/// <summary>A network as runs store it and messages carry it: a version byte, then deflated JSON.</summary>
internal static class PackedNetwork
{
    private const byte Version = 1;

    public static byte[] Pack(NetworkModel model)
    {
        using var packed = new MemoryStream();
        packed.WriteByte(Version);
        using (var deflater = new DeflateStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            JsonSerializer.Serialize(deflater, model, NetworkJson.Default.NetworkModel);
        }

        return packed.ToArray();
    }

    public static NetworkModel Unpack(byte[] packed)
    {
        if (packed is not [Version, ..])
        {
            throw new BadInputException("The run's network was stored by a later release of Twin. Open it with that.");
        }

        using var inflater = new DeflateStream(
            new MemoryStream(packed, 1, packed.Length - 1),
            CompressionMode.Decompress
        );
        return JsonSerializer.Deserialize(inflater, NetworkJson.Default.NetworkModel)!;
    }
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(NetworkModel))]
internal sealed partial class NetworkJson : JsonSerializerContext;
