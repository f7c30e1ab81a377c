using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>
/// A home's SHA-256 chain, over canonical values: little-endian doubles with one zero, free of ids, wall-clock times,
/// settings and storage encoding.
/// </summary>
internal static class Chain
{
    [ThreadStatic]
    private static IncrementalHash? _hash;

    /// <summary>Seals a day onto its home's chain.</summary>
    public static byte[] Next(
        ReadOnlySpan<byte> previous,
        ReadOnlySpan<byte> pricesHash,
        BatteryState opening,
        ReadOnlySpan<StepFacts> steps,
        BatteryState closing
    )
    {
        const int Width = HomeDayCodec.ValuesPerStep + 1;
        Span<double> values =
            stackalloc double[(steps.Length * Width) + 12 + opening.Memory.Length + closing.Memory.Length];
        var at = Write(opening, values);
        foreach (ref readonly var step in steps)
        {
            values[at] = (step.PluggedIn ? 1 : 0) + (step.Pickup ? 2 : 0);
            HomeDayCodec.ValuesOf(step, values[(at + 1)..]);
            at += Width;
        }

        Write(closing, values[at..]);
        var hash = _hash ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(previous);
        hash.AppendData(pricesHash);
        hash.AppendData(Canonical(values));
        return hash.GetHashAndReset();
    }

    /// <summary>The hash of a day's start and prices, which every home's chain takes in.</summary>
    public static byte[] OfPrices(
        long startUnixSeconds,
        ReadOnlySpan<double> spot,
        ReadOnlySpan<double> buy,
        ReadOnlySpan<double> v2g
    ) => SHA256.HashData(Canonical([startUnixSeconds, .. spot, .. buy, .. v2g]));

    /// <summary>A run's digest: the hash of its chains' heads, in home order.</summary>
    public static string Digest(IEnumerable<byte[]> heads)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var head in heads)
        {
            hash.AppendData(head);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static int Write(BatteryState battery, Span<double> into)
    {
        ReadOnlySpan<double> values =
        [
            battery.Soe,
            battery.CapacityKwh,
            battery.CalendarLoss,
            battery.CycleLoss,
            battery.EquivalentFullCycles,
            battery.AgeHours,
        ];
        values.CopyTo(into);
        battery.Memory.CopyTo(into[values.Length..]);
        return values.Length + battery.Memory.Length;
    }

    private static Span<byte> Canonical(Span<double> values)
    {
        foreach (ref var value in values)
        {
            // Adding zero turns −0 into 0 and leaves every other value as it is.
            value += 0.0;
        }

        return MemoryMarshal.AsBytes(values);
    }
}
