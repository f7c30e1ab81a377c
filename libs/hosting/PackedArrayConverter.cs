using System.Buffers;
using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Twin.Hosting;

/// <summary>Sends an array of numbers as its little-endian bytes in Base64: exact, and many times faster than JSON numbers.</summary>
internal sealed class PackedArrayConverter<T> : JsonConverter<T[]>
    where T : unmanaged
{
    public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.HasValueSequence || reader.ValueIsEscaped)
        {
            return MemoryMarshal.Cast<byte, T>(reader.GetBytesFromBase64()).ToArray();
        }

        var text = reader.ValueSpan;
        var bytes = text.TrimEnd((byte)'=').Length * 3L / 4;
        var values = GC.AllocateUninitializedArray<T>((int)(bytes / System.Runtime.CompilerServices.Unsafe.SizeOf<T>()));
        return Base64.DecodeFromUtf8(text, MemoryMarshal.AsBytes(values.AsSpan()), out _, out _) == OperationStatus.Done
            ? values
            : throw new JsonException("A packed array is damaged.");
    }

    public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options) => writer.WriteBase64StringValue(MemoryMarshal.AsBytes(value.AsSpan()));
}
