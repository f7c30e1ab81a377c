using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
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

    /// <summary>
    /// The seal that puts a day on its home's chain. The named values come last, so that a day without any is sealed as
    /// it was before they had names.
    /// </summary>
    public static byte[] Next(ReadOnlySpan<byte> previous, ReadOnlySpan<byte> pricesHash, HomeDay day)
    {
        const int NumbersPerStep = 1 + StepNumbers.Count;
        const int NumbersPerBattery = 6;
        var remembered = day.Opening.Memory.Length + day.Closing.Memory.Length;
        Span<double> numbers =
            stackalloc double[(day.Steps.Length * NumbersPerStep) + (2 * NumbersPerBattery) + remembered];
        var at = Write(day.Opening, numbers);
        foreach (ref readonly var step in day.Steps.AsSpan())
        {
            numbers[at] = (step.PluggedIn ? 1 : 0) + (step.Pickup ? 2 : 0);
            StepNumbers.Write(step, numbers[(at + 1)..]);
            at += NumbersPerStep;
        }

        Write(day.Closing, numbers[at..]);
        var hash = _hash ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(previous);
        hash.AppendData(pricesHash);
        hash.AppendData(Canonical(numbers));
        Append(hash, day.Values);
        return hash.GetHashAndReset();
    }

    /// <summary>The seal that binds a <see cref="FeederAnnex"/> to the event that carries it.</summary>
    public static byte[] OfAnnex(ReadOnlySpan<byte> eventChain, NamedSeries[] series, string[] warnings)
    {
        var hash = _hash ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(eventChain);
        hash.AppendData(Canonical([series.Length]));
        Append(hash, series);
        foreach (var warning in warnings)
        {
            Append(hash, warning);
        }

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

    private static void Append(IncrementalHash hash, NamedSeries[] all)
    {
        foreach (var series in all)
        {
            double[] numbers = [series.Numbers.Length, .. series.Numbers];
            foreach (ref var number in numbers.AsSpan())
            {
                // Processors differ in which of the many NaNs they make.
                number = double.IsNaN(number) ? double.NaN : number + 0.0;
            }

            Append(hash, series.Name);
            hash.AppendData(MemoryMarshal.AsBytes(numbers.AsSpan()));
        }
    }

    private static void Append(IncrementalHash hash, string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        hash.AppendData(Canonical([bytes.Length]));
        hash.AppendData(bytes);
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
