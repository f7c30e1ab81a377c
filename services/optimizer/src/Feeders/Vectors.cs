using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Twin.Optimizer;

/// <summary>
/// Vector arithmetic whose results do not depend on the processor: a sum has a fixed width and order, and only work
/// that keeps its elements apart uses the widest registers. The first span sets the length.
/// </summary>
internal static class Vectors
{
    private const int SumWidth = 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = MemoryMarshal.Cast<double, Vector128<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector128<double>>(b)[..left.Length];
        var sums = Vector128<double>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            sums += left[i] * right[i];
        }

        return sums[0] + sums[1] + (a.Length % SumWidth == 0 ? 0 : a[^1] * b[a.Length - 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(ReadOnlySpan<double> values, double factor, Span<double> into)
    {
        var wideValues = MemoryMarshal.Cast<double, Vector<double>>(values);
        var wideInto = MemoryMarshal.Cast<double, Vector<double>>(into)[..wideValues.Length];
        var factors = new Vector<double>(factor);
        for (var i = 0; i < wideValues.Length; i++)
        {
            wideInto[i] += wideValues[i] * factors;
        }

        for (var i = wideValues.Length * Vector<double>.Count; i < values.Length; i++)
        {
            into[i] += values[i] * factor;
        }
    }

    /// <summary>Adds each difference, but no less than a least value.</summary>
    public static void AddDifference(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double least, Span<double> into)
    {
        var wideA = MemoryMarshal.Cast<double, Vector<double>>(a);
        var wideB = MemoryMarshal.Cast<double, Vector<double>>(b)[..wideA.Length];
        var wideInto = MemoryMarshal.Cast<double, Vector<double>>(into)[..wideA.Length];
        for (var i = 0; i < wideA.Length; i++)
        {
            wideInto[i] += Vector.MaxNative(wideA[i] - wideB[i], new(least));
        }

        for (var i = wideA.Length * Vector<double>.Count; i < a.Length; i++)
        {
            into[i] += double.MaxNative(a[i] - b[i], least);
        }
    }

    /// <summary>The greatest of the quotients, and at least zero. Every divisor must be above zero.</summary>
    public static double GreatestRatio(ReadOnlySpan<double> dividends, ReadOnlySpan<double> divisors)
    {
        var wideDividends = MemoryMarshal.Cast<double, Vector<double>>(dividends);
        var wideDivisors = MemoryMarshal.Cast<double, Vector<double>>(divisors)[..wideDividends.Length];
        var lanes = Vector<double>.Zero;
        for (var i = 0; i < wideDividends.Length; i++)
        {
            lanes = Vector.MaxNative(lanes, wideDividends[i] / wideDivisors[i]);
        }

        var greatest = 0.0;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            greatest = double.MaxNative(greatest, lanes[lane]);
        }

        for (var i = wideDividends.Length * Vector<double>.Count; i < dividends.Length; i++)
        {
            greatest = double.MaxNative(greatest, dividends[i] / divisors[i]);
        }

        return greatest;
    }
}
