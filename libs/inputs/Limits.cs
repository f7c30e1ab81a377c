namespace Twin.Inputs;

/// <summary>What a file may hold. Each is checked while reading, before the memory is taken.</summary>
internal static class Limits
{
    /// <summary>Of a file, and of what a compressed one unpacks to.</summary>
    public const int Bytes = 256 << 20;

    public const int Rows = 5_000_000;

    public const int Columns = 2_000;

    public const int Cells = 50_000_000;

    /// <summary>Of JSON and XML.</summary>
    public const int Depth = 64;

    /// <summary>From a series' first time to its last: 57 years of 5-minute steps.</summary>
    public const int Steps = 6_000_000;

    /// <summary>Tables pack 5 to 50 times. Far tighter packing, of more than a little, is a bomb.</summary>
    public static long Unpacked(long packedBytes) => Math.Clamp(200 * packedBytes, 16 << 20, Bytes);
}
