using System.Buffers.Binary;
using System.Numerics;
using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>
/// The stored form of a <see cref="HomeDay"/>: lossless, little-endian, and about 45 bytes a step. Most values are zero
/// or as in the step before, so a step is two bit masks (which values changed; which of those are not zero) and the rest.
/// </summary>
internal static class HomeDayCodec
{
    public const byte Version = 1;

    public const int ValuesPerStep = 12;

    private const int ChainBytes = 32;
    private const int PluggedInBit = 1 << 12;
    private const int PickupBit = 1 << 13;

    public static byte[] Encode(HomeDay day)
    {
        Span<byte> buffer = stackalloc byte[256 + (8 * (day.Opening.Memory.Length + day.Closing.Memory.Length)) + (day.Steps.Length * (4 + (8 * ValuesPerStep)))];
        buffer[0] = Version;
        BinaryPrimitives.WriteInt32LittleEndian(buffer[1..], day.Day);
        BinaryPrimitives.WriteUInt16LittleEndian(buffer[5..], (ushort)day.Steps.Length);
        day.Chain.CopyTo(buffer.Slice(7, ChainBytes));
        var at = 7 + ChainBytes;
        Write(day.Opening, buffer, ref at);
        Write(day.Closing, buffer, ref at);

        Span<double> before = stackalloc double[ValuesPerStep];
        Span<double> values = stackalloc double[ValuesPerStep];
        before.Clear();
        foreach (ref readonly var step in day.Steps.AsSpan())
        {
            ValuesOf(step, values);
            var (masksAt, changed, written) = (at, 0, 0);
            at += 4;
            for (var i = 0; i < ValuesPerStep; i++)
            {
                if (values[i] != before[i])
                {
                    changed |= 1 << i;
                    before[i] = values[i];
                    if (values[i] != 0)
                    {
                        written |= 1 << i;
                        Write(values[i], buffer, ref at);
                    }
                }
            }

            changed |= (step.PluggedIn ? PluggedInBit : 0) | (step.Pickup ? PickupBit : 0);
            BinaryPrimitives.WriteInt32LittleEndian(buffer[masksAt..], changed | (written << 16));
        }

        return buffer[..at].ToArray();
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
            var at = 7 + ChainBytes;
            var opening = ReadBattery(bytes, ref at);
            var closing = ReadBattery(bytes, ref at);
            var steps = new StepFacts[BinaryPrimitives.ReadUInt16LittleEndian(bytes[5..])];
            Span<double> values = stackalloc double[ValuesPerStep];
            values.Clear();
            for (var step = 0; step < steps.Length; step++)
            {
                steps[step] = ReadStep(bytes, ref at, values);
            }

            return at == bytes.Length
                ? new(BinaryPrimitives.ReadInt32LittleEndian(bytes[1..]), opening, steps, closing, bytes.Slice(7, ChainBytes).ToArray())
                : throw new InvalidDataException("The event is damaged: it goes on after its last step.");
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or IndexOutOfRangeException)
        {
            throw new InvalidDataException("The event is damaged: it ends before its last step.", error);
        }
    }

    /// <summary>A step's numbers in their canonical order.</summary>
    public static void ValuesOf(in StepFacts step, Span<double> values)
    {
        values[11] = step.EquivalentFullCycles;
        values[10] = step.CycleLoss;
        values[9] = step.CalendarLoss;
        values[8] = step.CapacityKwh;
        values[7] = step.Soe;
        values[6] = step.ShortfallKwh;
        values[5] = step.PublicChargeKwh;
        values[4] = step.DrivenKm;
        values[3] = step.PvCurtailedKwh;
        values[2] = step.VehicleKwh;
        values[1] = step.PvKwh;
        values[0] = step.LoadKwh;
    }

    private static StepFacts ReadStep(ReadOnlySpan<byte> bytes, ref int at, Span<double> values)
    {
        var masks = BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);
        at += 4;
        for (var changed = masks & (PluggedInBit - 1); changed != 0; changed &= changed - 1)
        {
            var i = BitOperations.TrailingZeroCount(changed);
            values[i] = (masks & (0x10000 << i)) != 0 ? Read(bytes, ref at) : 0;
        }

        return new()
        {
            PluggedIn = (masks & PluggedInBit) != 0,
            Pickup = (masks & PickupBit) != 0,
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

    private static void Write(BatteryState battery, Span<byte> buffer, ref int at)
    {
        buffer[at++] = checked((byte)battery.Memory.Length);
        foreach (var value in (ReadOnlySpan<double>)[battery.Soe, battery.CapacityKwh, battery.CalendarLoss, battery.CycleLoss, battery.EquivalentFullCycles, battery.AgeHours])
        {
            Write(value, buffer, ref at);
        }

        foreach (var value in battery.Memory)
        {
            Write(value, buffer, ref at);
        }
    }

    private static BatteryState ReadBattery(ReadOnlySpan<byte> bytes, ref int at)
    {
        var count = bytes[at++];
        var memory = count == 0 ? [] : new double[count];
        var battery = new BatteryState(Read(bytes, ref at), Read(bytes, ref at), Read(bytes, ref at), Read(bytes, ref at), Read(bytes, ref at), Read(bytes, ref at), memory);
        for (var i = 0; i < memory.Length; i++)
        {
            memory[i] = Read(bytes, ref at);
        }

        return battery;
    }

    private static void Write(double value, Span<byte> buffer, ref int at)
    {
        BinaryPrimitives.WriteDoubleLittleEndian(buffer[at..], value);
        at += 8;
    }

    private static double Read(ReadOnlySpan<byte> bytes, ref int at)
    {
        at += 8;
        return BinaryPrimitives.ReadDoubleLittleEndian(bytes[(at - 8)..]);
    }
}
