using System.Runtime.InteropServices;

namespace Twin.Definitions;

/// <summary>Stored arrays: a count, then little-endian values.</summary>
internal static class Binary
{
    public static byte[] Bytes(Action<BinaryWriter> write, int capacity = 0)
    {
        using var stream = new MemoryStream(capacity);
        using var writer = new BinaryWriter(stream);
        write(writer);
        return stream.ToArray();
    }

    public static T Parse<T>(byte[] bytes, Func<BinaryReader, T> read)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes, writable: false));
        return read(reader);
    }

    public static void WriteValues<T>(this BinaryWriter writer, params ReadOnlySpan<T> values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    public static T[] ReadValues<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var values = new T[reader.ReadCount()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public static void WriteEach<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public static T[] ReadEach<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new T[reader.ReadCount()];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items;
    }

    private static int ReadCount(this BinaryReader reader) =>
        reader.ReadInt32() is >= 0 and var count && count <= reader.BaseStream.Length
            ? count
            : throw new InvalidDataException("The stored run is damaged.");
}
