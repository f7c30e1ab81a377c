using System.Runtime.InteropServices;
using Twin.Contracts;

namespace Twin.Definitions;

/// <summary>Reads format 1, whose members have no names. An array is a count, then little-endian values.</summary>
internal sealed class Format1Reader(byte[] bytes) : BinaryReader(new MemoryStream(bytes, writable: false))
{
    public T[] ReadValues<T>()
        where T : unmanaged
    {
        var values = new T[ReadCount()];
        BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public T[] ReadEach<T>(Func<T> read)
    {
        var items = new T[ReadCount()];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items;
    }

    public StoredInputs ReadInputs()
    {
        var timeline = new StoredTimeline(ReadInt64(), ReadInt32(), ReadValues<int>(), ReadString());
        var spotEurPerKwh = ReadValues<double>();
        var buyEurPerKwh = ReadValues<double>();
        var v2gEurPerKwh = ReadValues<double>();
        var loadsKwh = ReadEach(ReadValues<double>);
        var irradianceWPerM2 = ReadValues<double>();
        var tempC = ReadValues<double>();
        var trips = ReadBoolean() ? ReadEach(() => new Trip(ReadInt32(), ReadInt32(), ReadDouble())) : null;
        var model = ReadValues<byte>();
        return new(
            timeline.ToTimeline(),
            new(spotEurPerKwh, buyEurPerKwh, v2gEurPerKwh),
            loadsKwh,
            irradianceWPerM2,
            tempC.Length > 0 ? tempC : null,
            model.Length > 0 ? model : null
        )
        {
            Logs = trips is null ? [] : [new(trips)],
        };
    }

    private int ReadCount()
    {
        var count = ReadInt32();
        return count >= 0 && count <= BaseStream.Length ? count : throw new EndOfStreamException();
    }
}
