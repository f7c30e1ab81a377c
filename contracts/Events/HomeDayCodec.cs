using System.Buffers;
using System.Buffers.Binary;

namespace Twin.Contracts;

/// <summary>
/// The stored form of a <see cref="HomeDay"/>, as docs/events.md lays it out: lossless, and about 45 bytes a step.
/// Version 2 is version 1 followed by the named values and the annex, and an event without either stays version 1.
/// </summary>
internal static class HomeDayCodec
{
    private const byte FactsOnly = 1;
    private const byte WithNamedValues = 2;
    private const int SealBytes = 32;
    private const int PluggedInBit = 1 << 24;
    private const int PickupBit = 1 << 25;

    public static byte[] Encode(HomeDay day)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(MostBytes(day));
        var writer = new NumberWriter(buffer);
        var version = day is { Values: [], Annex: null } ? FactsOnly : WithNamedValues;
        writer.Take(1)[0] = version;
        BinaryPrimitives.WriteInt32LittleEndian(writer.Take(4), day.Day);
        writer.WriteCount(day.Steps.Length);
        day.Chain.CopyTo(writer.Take(SealBytes));

        var before = new double[StepNumbers.Count];
        WriteBattery(ref writer, day.Opening, before);
        foreach (ref readonly var step in day.Steps.AsSpan())
        {
            WriteStep(ref writer, step, before);
        }

        WriteBattery(ref writer, day.Closing, before);
        if (version == WithNamedValues)
        {
            writer.WriteSeries(day.Values);
            WriteAnnex(ref writer, day.Annex);
        }

        var bytes = writer.ToArray();
        ArrayPool<byte>.Shared.Return(buffer);
        return bytes;
    }

    /// <exception cref="InvalidDataException">The bytes are damaged, or from a later release.</exception>
    public static HomeDay Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes is not [FactsOnly or WithNamedValues, ..])
        {
            throw new InvalidDataException("The event is damaged, or was stored by a later release of Twin.");
        }

        var reader = new NumberReader(bytes[1..]);
        var number = BinaryPrimitives.ReadInt32LittleEndian(reader.Take(4));
        var steps = new StepFacts[reader.ReadCount()];
        var chain = reader.Take(SealBytes).ToArray();

        Span<double> before = stackalloc double[StepNumbers.Count];
        var opening = ReadBattery(ref reader, before);
        for (var step = 0; step < steps.Length; step++)
        {
            steps[step] = ReadStep(ref reader, before);
        }

        var day = new HomeDay(number, opening, steps, ReadBattery(ref reader, before), chain);
        if (bytes[0] == WithNamedValues)
        {
            day = day with { Values = reader.ReadSeries(), Annex = ReadAnnex(ref reader) };
        }

        reader.RequireEnd();
        if (Array.Exists(day.Values, series => series.Numbers.Length != steps.Length))
        {
            throw new InvalidDataException("The event is damaged: a value does not cover its day.");
        }

        return day;
    }

    private static int MostBytes(HomeDay day)
    {
        var bytes = 128 + NumberWriter.MostBytes(day.Values);
        bytes += 8 * (day.Opening.Memory.Length + day.Closing.Memory.Length);
        bytes += (day.Steps.Length + 2) * (4 + (8 * StepNumbers.Count));
        if (day.Annex is { } annex)
        {
            bytes += SealBytes + NumberWriter.MostBytes(annex.Series) + annex.Warnings.Sum(NumberWriter.MostBytes);
        }

        return bytes;
    }

    private static void WriteStep(ref NumberWriter writer, in StepFacts step, scoped Span<double> before)
    {
        Span<double> numbers = stackalloc double[StepNumbers.Count];
        StepNumbers.Write(step, numbers);
        var headBytes = writer.Take(4);
        var head = (step.PluggedIn ? PluggedInBit : 0) | (step.Pickup ? PickupBit : 0);
        for (var i = 0; i < numbers.Length; i++)
        {
            if (numbers[i] != before[i])
            {
                head |= (int)writer.WriteChange(numbers[i], before[i]) << (2 * i);
                before[i] = numbers[i];
            }
        }

        BinaryPrimitives.WriteInt32LittleEndian(headBytes, head);
    }

    private static StepFacts ReadStep(ref NumberReader reader, scoped Span<double> numbers)
    {
        var head = BinaryPrimitives.ReadInt32LittleEndian(reader.Take(4));
        for (var i = 0; i < numbers.Length; i++)
        {
            var change = (Change)((head >> (2 * i)) & 3);
            if (change != Change.None)
            {
                numbers[i] = reader.ReadChange(change, numbers[i]);
            }
        }

        return StepNumbers.Read(numbers, pluggedIn: (head & PluggedInBit) != 0, pickup: (head & PickupBit) != 0);
    }

    // A battery is written as a step without flows, so that it costs nothing where it equals the step beside it.
    private static void WriteBattery(ref NumberWriter writer, BatteryState battery, scoped Span<double> before)
    {
        var asStep = new StepFacts
        {
            Soe = battery.Soe,
            CapacityKwh = battery.CapacityKwh,
            CalendarLoss = battery.CalendarLoss,
            CycleLoss = battery.CycleLoss,
            EquivalentFullCycles = battery.EquivalentFullCycles,
        };
        WriteStep(ref writer, asStep, before);
        writer.WriteWhole(battery.AgeHours);
        writer.Take(1)[0] = checked((byte)battery.Memory.Length);
        foreach (var number in battery.Memory)
        {
            writer.WriteWhole(number);
        }
    }

    private static BatteryState ReadBattery(ref NumberReader reader, scoped Span<double> before)
    {
        var asStep = ReadStep(ref reader, before);
        var ageHours = reader.ReadWhole();
        var remembered = reader.Take(1)[0];
        var memory = remembered == 0 ? [] : new double[remembered];
        for (var i = 0; i < memory.Length; i++)
        {
            memory[i] = reader.ReadWhole();
        }

        return new(
            asStep.Soe,
            asStep.CapacityKwh,
            asStep.CalendarLoss,
            asStep.CycleLoss,
            asStep.EquivalentFullCycles,
            ageHours,
            memory
        );
    }

    private static void WriteAnnex(ref NumberWriter writer, FeederAnnex? annex)
    {
        writer.WriteCount(annex is null ? 0 : 1);
        if (annex is null)
        {
            return;
        }

        annex.Seal.CopyTo(writer.Take(SealBytes));
        writer.WriteSeries(annex.Series);
        writer.WriteCount(annex.Warnings.Length);
        foreach (var warning in annex.Warnings)
        {
            writer.WriteText(warning);
        }
    }

    private static FeederAnnex? ReadAnnex(ref NumberReader reader)
    {
        if (reader.ReadCount() == 0)
        {
            return null;
        }

        var seal = reader.Take(SealBytes).ToArray();
        var series = reader.ReadSeries();
        var warnings = new string[reader.ReadCount()];
        for (var i = 0; i < warnings.Length; i++)
        {
            warnings[i] = reader.ReadText();
        }

        return new(series, warnings, seal);
    }
}
