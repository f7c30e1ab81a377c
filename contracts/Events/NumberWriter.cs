using System.Buffers.Binary;
using System.Text;

namespace Twin.Contracts;

/// <summary>
/// How a number differs from the one before it, in two bits. Most are zero, or equal or near to that one, so few need
/// all their eight bytes.
/// </summary>
internal enum Change
{
    None,
    ToZero,
    LowSixBytes,
    AllBytes,
}

/// <summary>Writes numbers without loss, little-endian. The buffer needs eight bytes to spare.</summary>
internal ref struct NumberWriter(Span<byte> buffer)
{
    public const ulong TopTwoBytes = 0xFFFFUL << 48;

    private readonly Span<byte> _buffer = buffer;
    private int _at;

    public readonly byte[] ToArray() => _buffer[.._at].ToArray();

    public static int MostBytes(string text) => 2 + Encoding.UTF8.GetMaxByteCount(text.Length);

    public static int MostBytes(NamedSeries[] all)
    {
        var bytes = 2;
        foreach (var series in all)
        {
            bytes += MostBytes(series.Name) + 2 + (9 * series.Numbers.Length);
        }

        return bytes;
    }

    /// <summary>The next bytes, for the caller to fill.</summary>
    public Span<byte> Take(int bytes)
    {
        var taken = _buffer.Slice(_at, bytes);
        _at += bytes;
        return taken;
    }

    public void WriteCount(int count) => BinaryPrimitives.WriteUInt16LittleEndian(Take(2), checked((ushort)count));

    public void WriteWhole(double number) => BinaryPrimitives.WriteDoubleLittleEndian(Take(8), number);

    public void WriteText(string text)
    {
        var bytes = Encoding.UTF8.GetByteCount(text);
        WriteCount(bytes);
        Encoding.UTF8.GetBytes(text, Take(bytes));
    }

    /// <summary>Writes as much of a number as differs from the one before. The caller stores the answer.</summary>
    public Change WriteChange(double number, double before)
    {
        if (number == before)
        {
            return Change.None;
        }

        if (number == 0)
        {
            return Change.ToZero;
        }

        var differingBits = BitConverter.DoubleToUInt64Bits(number) ^ BitConverter.DoubleToUInt64Bits(before + 0.0);
        if (differingBits == 0)
        {
            // A NaN does not equal itself.
            return Change.None;
        }

        WriteWhole(number);
        if ((differingBits & TopTwoBytes) != 0)
        {
            return Change.AllBytes;
        }

        _at -= 2;
        return Change.LowSixBytes;
    }

    /// <summary>
    /// Each series is its name, its length, each number's <see cref="Change"/>, and then their bytes.
    /// </summary>
    public void WriteSeries(NamedSeries[] all)
    {
        WriteCount(all.Length);
        foreach (var series in all)
        {
            WriteText(series.Name);
            WriteCount(series.Numbers.Length);
            var changes = Take((series.Numbers.Length + 3) / 4);
            changes.Clear();
            var before = 0.0;
            for (var i = 0; i < series.Numbers.Length; i++)
            {
                var number = double.IsNaN(series.Numbers[i]) ? double.NaN : series.Numbers[i];
                changes[i / 4] |= (byte)((int)WriteChange(number, before) << (2 * (i % 4)));
                before = number;
            }
        }
    }
}
