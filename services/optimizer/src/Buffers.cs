using System.Runtime.CompilerServices;

namespace Twin.Optimizer;

internal static class Buffers
{
    /// <summary>
    /// The first <paramref name="length"/> items of a reused buffer, which grows as needed and keeps its content.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Reserve<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            Array.Resize(ref buffer, Math.Max(length, 2 * buffer.Length));
        }

        return buffer.AsSpan(0, length);
    }
}
