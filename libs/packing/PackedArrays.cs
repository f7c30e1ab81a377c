using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MessagePack;
using MessagePack.Formatters;

namespace Twin.Packing;

/// <summary>Writes an array of numbers, or of structs of them, as one block of little-endian bytes.</summary>
[ExcludeFormatterFromSourceGeneratedResolver]
internal sealed class PackedArrays<T> : IMessagePackFormatter<T[]?>
    where T : unmanaged
{
    public void Serialize(ref MessagePackWriter writer, T[]? value, MessagePackSerializerOptions options)
    {
        if (value is null)
        {
            writer.WriteNil();
        }
        else
        {
            writer.Write(MemoryMarshal.AsBytes(value.AsSpan()));
        }
    }

    public T[]? Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options)
    {
        if (reader.ReadBytes() is not { } bytes)
        {
            return null;
        }

        var values = bytes.IsEmpty ? [] : GC.AllocateUninitializedArray<T>((int)bytes.Length / Unsafe.SizeOf<T>());
        bytes.CopyTo(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
