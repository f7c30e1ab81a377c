using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Twin.Optimizer;

/// <summary>
/// Vector arithmetic with a fixed width and order of operations, so that no result depends on the processor. The first
/// span sets the length.
/// </summary>
internal static class Vectors
{
    private const int Width = 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sums = Vector128<double>.Zero;
        for (; a.Length >= Width && b.Length >= Width; a = a[Width..], b = b[Width..])
        {
            sums += Vector128.Create(a) * Vector128.Create(b);
        }

        return sums[0] + sums[1] + (a.IsEmpty ? 0 : a[0] * b[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(ReadOnlySpan<double> values, double factor, Span<double> into)
    {
        for (; values.Length >= Width && into.Length >= Width; values = values[Width..], into = into[Width..])
        {
            (Vector128.Create<double>(into) + (Vector128.Create(values) * factor)).CopyTo(into);
        }

        if (!values.IsEmpty)
        {
            into[0] += values[0] * factor;
        }
    }
}
