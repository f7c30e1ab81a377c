using MessagePack;
using MessagePack.Formatters;
using NodaTime;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Packing;

namespace Twin.Definitions;

/// <summary>
/// Format 2 of the inputs, the books and the feeders' days: a mark, then the record with its members by name. So a
/// member may be added, and keeps its initial value where an older record lacks it, but it may never be renamed.
/// </summary>
internal static class StoredRecords
{
    private static readonly MessagePackSerializerOptions Shared = ByName.With(
        new TimelineFormatter(),
        new BatteryFormatter()
    );

    // Format 1 opens with a count or a time, and these bytes would be far too large for either.
    private static ReadOnlySpan<byte> Mark => "TWINfmt2"u8;

    public static byte[] Write<T>(T record) => [.. Mark, .. MessagePackSerializer.Serialize(record, Schema<T>.Options)];

    public static bool IsFormat1(byte[] bytes) => !bytes.AsSpan().StartsWith(Mark);

    /// <param name="format1">Reads the same record as format 1 stored it.</param>
    /// <exception cref="InvalidDataException">The bytes are damaged.</exception>
    public static T Read<T>(byte[] bytes, Func<Format1Reader, T>? format1 = null)
    {
        const string Damaged = "The stored run is damaged. Restore it from a copy, or run the scenario again.";
        try
        {
            if (format1 is not null && IsFormat1(bytes))
            {
                using var reader = new Format1Reader(bytes);
                return format1(reader);
            }

            return MessagePackSerializer.Deserialize<T>(bytes.AsMemory(Mark.Length), Schema<T>.Options)
                ?? throw new InvalidDataException(Damaged);
        }
        catch (Exception error)
            when (error is MessagePackSerializationException or IOException or FormatException or ArgumentException)
        {
            throw new InvalidDataException(Damaged, error);
        }
    }

    private static MessagePackSerializerOptions OptionsFor(Type record)
    {
        ByName.Introduce(record);
        return Shared;
    }

    private static class Schema<T>
    {
        public static readonly MessagePackSerializerOptions Options = OptionsFor(typeof(T));
    }

    /// <summary>Every seal fixes a battery's members, so their names would only double the books' size.</summary>
    [ExcludeFormatterFromSourceGeneratedResolver]
    internal sealed class BatteryFormatter : IMessagePackFormatter<BatteryState?>
    {
        private static readonly PackedArrays<double> Numbers = new();

        public void Serialize(ref MessagePackWriter writer, BatteryState? value, MessagePackSerializerOptions options)
        {
            double[]? numbers = value is null
                ? null
                :
                [
                    value.Soe,
                    value.CapacityKwh,
                    value.CalendarLoss,
                    value.CycleLoss,
                    value.EquivalentFullCycles,
                    value.AgeHours,
                    .. value.Memory,
                ];
            Numbers.Serialize(ref writer, numbers, options);
        }

        public BatteryState? Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options) =>
            Numbers.Deserialize(ref reader, options) switch
            {
                null => null,
                [var soe, var capacityKwh, var calendarLoss, var cycleLoss, var cycles, var ageHours, .. var memory] =>
                    new(soe, capacityKwh, calendarLoss, cycleLoss, cycles, ageHours, memory),
                _ => throw new MessagePackSerializationException("A battery lacks some of its values."),
            };
    }

    [ExcludeFormatterFromSourceGeneratedResolver]
    internal sealed class TimelineFormatter : IMessagePackFormatter<Timeline?>
    {
        public void Serialize(ref MessagePackWriter writer, Timeline? value, MessagePackSerializerOptions options)
        {
            ArgumentNullException.ThrowIfNull(value);
            var stored = new StoredTimeline(
                value.Start.ToUnixTimeSeconds(),
                value.StepMinutes,
                value.DayStarts.ToArray(),
                value.Zone.Id
            );
            MessagePackSerializer.Serialize(ref writer, stored, options);
        }

        public Timeline? Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options) =>
            MessagePackSerializer.Deserialize<StoredTimeline>(ref reader, options).ToTimeline();
    }
}

internal sealed record StoredTimeline(long StartUnixSeconds, int StepMinutes, int[] DayStarts, string Zone)
{
    public Timeline ToTimeline() =>
        new(Instant.FromUnixTimeSeconds(StartUnixSeconds), StepMinutes, DayStarts, Clocks.Zone(Zone));
}
