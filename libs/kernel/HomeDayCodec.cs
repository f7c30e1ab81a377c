using System.Buffers.Binary;
using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>
/// The stored form of a <see cref="HomeDay"/>: lossless, little-endian, and about 45 bytes a step. Most values are zero,
/// or equal or near to those of the step before, so a step opens with two bits for each that say how much of it follows.
/// </summary>
internal static class HomeDayCodec
{
    public const byte Version = 1;

    public const int ValuesPerStep = 12;

    private const int ChainAt = 7;
    private const int ChainBytes = 32;
    private const int PluggedInBit = 1 << 24;
    private const int PickupBit = 1 << 25;
    private const ulong TopTwoBytes = 0xFFFFUL << 48;

    private enum Change
    {
        None,
        ToZero,
        LowSixBytes,
        AllBytes,
    }

    public static byte[] Encode(HomeDay day)
    {
        Span<byte> buffer =
            stackalloc byte[
                128
                    + (8 * (day.Opening.Memory.Length + day.Closing.Memory.Length))
                    + ((day.Steps.Length + 2) * (4 + (8 * ValuesPerStep)))
            ];
        buffer[0] = Version;
        BinaryPrimitives.WriteInt32LittleEndian(buffer[1..], day.Day);
        BinaryPrimitives.WriteUInt16LittleEndian(buffer[5..], (ushort)day.Steps.Length);
        day.Chain.CopyTo(buffer.Slice(ChainAt, ChainBytes));

        var writer = new Writer(buffer, stackalloc double[2 * ValuesPerStep]) { At = ChainAt + ChainBytes };
        writer.Write(day.Opening);
        foreach (ref readonly var step in day.Steps.AsSpan())
        {
            writer.Write(step);
        }

        writer.Write(day.Closing);
        return buffer[..writer.At].ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are damaged, or from a later release.</exception>
    public static HomeDay Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty || bytes[0] != Version)
        {
            throw new InvalidDataException("The event is damaged, or was stored by a later release of Twin.");
        }

        try
        {
            var reader = new Reader(bytes, stackalloc double[ValuesPerStep]) { At = ChainAt + ChainBytes };
            var opening = reader.ReadBattery();
            var steps = new StepFacts[BinaryPrimitives.ReadUInt16LittleEndian(bytes[5..])];
            for (var step = 0; step < steps.Length; step++)
            {
                steps[step] = reader.ReadStep();
            }

            var closing = reader.ReadBattery();
            return reader.At == bytes.Length
                ? new(
                    BinaryPrimitives.ReadInt32LittleEndian(bytes[1..]),
                    opening,
                    steps,
                    closing,
                    bytes.Slice(ChainAt, ChainBytes).ToArray()
                )
                : throw new InvalidDataException("The event is damaged: it goes on after its end.");
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or IndexOutOfRangeException)
        {
            throw new InvalidDataException("The event is damaged: it ends early.", error);
        }
    }

    /// <summary>A step's numbers in their canonical order.</summary>
    public static void ValuesOf(in StepFacts step, Span<double> values)
    {
        (values[0], values[1], values[2], values[3]) = (step.LoadKwh, step.PvKwh, step.VehicleKwh, step.PvCurtailedKwh);
        (values[4], values[5], values[6], values[7]) = (
            step.DrivenKm,
            step.PublicChargeKwh,
            step.ShortfallKwh,
            step.Soe
        );
        (values[8], values[9], values[10], values[11]) = (
            step.CapacityKwh,
            step.CalendarLoss,
            step.CycleLoss,
            step.EquivalentFullCycles
        );
    }

    private ref struct Writer(Span<byte> buffer, Span<double> scratch)
    {
        public int At;
        private readonly Span<byte> _buffer = buffer;
        private readonly Span<double> _before = scratch[..ValuesPerStep];
        private readonly Span<double> _values = scratch[ValuesPerStep..];

        // A battery is written as a step without flows, so that it costs nothing where it equals the step beside it.
        public void Write(BatteryState battery)
        {
            Write(
                new StepFacts
                {
                    Soe = battery.Soe,
                    CapacityKwh = battery.CapacityKwh,
                    CalendarLoss = battery.CalendarLoss,
                    CycleLoss = battery.CycleLoss,
                    EquivalentFullCycles = battery.EquivalentFullCycles,
                }
            );
            Write(battery.AgeHours, bytes: 8);
            _buffer[At++] = checked((byte)battery.Memory.Length);
            foreach (var value in battery.Memory)
            {
                Write(value, bytes: 8);
            }
        }

        public void Write(in StepFacts step)
        {
            ValuesOf(step, _values);
            var (headAt, head) = (At, (step.PluggedIn ? PluggedInBit : 0) | (step.Pickup ? PickupBit : 0));
            At += 4;
            for (var i = 0; i < ValuesPerStep; i++)
            {
                var (value, before) = (_values[i], _before[i]);
                if (value != before)
                {
                    var near =
                        (
                            (BitConverter.DoubleToUInt64Bits(value) ^ BitConverter.DoubleToUInt64Bits(before))
                            & TopTwoBytes
                        ) == 0;
                    head |=
                        (int)(
                            value == 0 ? Change.ToZero
                            : near ? Change.LowSixBytes
                            : Change.AllBytes
                        ) << (2 * i);
                    Write(
                        value,
                        bytes: value == 0 ? 0
                            : near ? 6
                            : 8
                    );
                    _before[i] = value + 0.0;
                }
            }

            BinaryPrimitives.WriteInt32LittleEndian(_buffer[headAt..], head);
        }

        private void Write(double value, int bytes)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(_buffer[At..], value);
            At += bytes;
        }
    }

    private ref struct Reader(ReadOnlySpan<byte> bytes, Span<double> scratch)
    {
        public int At;
        private readonly ReadOnlySpan<byte> _bytes = bytes;
        private readonly Span<double> _values = scratch;

        public BatteryState ReadBattery()
        {
            var (step, ageHours, count) = (ReadStep(), ReadWhole(), _bytes[At++]);
            var memory = count == 0 ? [] : new double[count];
            for (var i = 0; i < memory.Length; i++)
            {
                memory[i] = ReadWhole();
            }

            return new(
                step.Soe,
                step.CapacityKwh,
                step.CalendarLoss,
                step.CycleLoss,
                step.EquivalentFullCycles,
                ageHours,
                memory
            );
        }

        public StepFacts ReadStep()
        {
            var head = BinaryPrimitives.ReadInt32LittleEndian(_bytes[At..]);
            At += 4;
            var values = _values;
            for (var i = 0; i < ValuesPerStep; i++)
            {
                values[i] = (Change)((head >> (2 * i)) & 3) switch
                {
                    Change.None => values[i],
                    Change.ToZero => 0,
                    Change.LowSixBytes => ReadNear(values[i]),
                    _ => ReadWhole(),
                };
            }

            return new()
            {
                PluggedIn = (head & PluggedInBit) != 0,
                Pickup = (head & PickupBit) != 0,
                LoadKwh = values[0],
                PvKwh = values[1],
                VehicleKwh = values[2],
                PvCurtailedKwh = values[3],
                DrivenKm = values[4],
                PublicChargeKwh = values[5],
                ShortfallKwh = values[6],
                Soe = values[7],
                CapacityKwh = values[8],
                CalendarLoss = values[9],
                CycleLoss = values[10],
                EquivalentFullCycles = values[11],
            };
        }

        // Eight bytes can always be read here, since an event ends with its closing battery's age.
        private double ReadNear(double before)
        {
            var low = BinaryPrimitives.ReadUInt64LittleEndian(_bytes[At..]) & ~TopTwoBytes;
            At += 6;
            return BitConverter.UInt64BitsToDouble((BitConverter.DoubleToUInt64Bits(before) & TopTwoBytes) | low);
        }

        private double ReadWhole()
        {
            At += 8;
            return BinaryPrimitives.ReadDoubleLittleEndian(_bytes[(At - 8)..]);
        }
    }
}
