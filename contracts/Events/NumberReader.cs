using System.Buffers.Binary;
using System.Text;

namespace Twin.Contracts;

/// <summary>
/// Reads what <see cref="NumberWriter"/> wrote. Past the end it throws <see cref="InvalidDataException"/>.
/// </summary>
internal ref struct NumberReader(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _left = bytes;

    public readonly void RequireEnd()
    {
        if (!_left.IsEmpty)
        {
            throw new InvalidDataException("The stored data is damaged: it goes on after its end.");
        }
    }

    public ReadOnlySpan<byte> Take(int bytes)
    {
        if (bytes > _left.Length)
        {
            ThrowEndsEarly();
        }

        var taken = _left[..bytes];
        _left = _left[bytes..];
        return taken;
    }

    public int ReadCount() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public double ReadWhole() => BinaryPrimitives.ReadDoubleLittleEndian(Take(8));

    public string ReadText() => Encoding.UTF8.GetString(Take(ReadCount()));

    public double ReadChange(Change change, double before) =>
        change switch
        {
            Change.None => before,
            Change.ToZero => 0,
            Change.LowSixBytes => ReadNear(before),
            _ => ReadWhole(),
        };

    public NamedSeries[] ReadSeries()
    {
        var all = new NamedSeries[ReadCount()];
        for (var place = 0; place < all.Length; place++)
        {
            var name = ReadText();
            var numbers = new double[ReadCount()];
            var changes = Take((numbers.Length + 3) / 4);
            var before = 0.0;
            for (var i = 0; i < numbers.Length; i++)
            {
                numbers[i] = ReadChange((Change)((changes[i / 4] >> (2 * (i % 4))) & 3), before);
                before = numbers[i];
            }

            all[place] = new(name, numbers);
        }

        return all;
    }

    private static void ThrowEndsEarly() =>
        throw new InvalidDataException("The stored data is damaged: it ends early.");

    private double ReadNear(double before)
    {
        var bytes = Take(6);
        var low = BinaryPrimitives.ReadUInt32LittleEndian(bytes);
        var middle = (ulong)BinaryPrimitives.ReadUInt16LittleEndian(bytes[4..]) << 32;
        var top = BitConverter.DoubleToUInt64Bits(before) & NumberWriter.TopTwoBytes;
        return BitConverter.UInt64BitsToDouble(top | middle | low);
    }
}
