namespace Twin.Inputs;

/// <summary>What a file may hold. Each is checked while reading, before the memory is taken.</summary>
internal static class Limits
{
    /// <summary>Of a file that is read whole, which is every kind but delimited text.</summary>
    public const int Bytes = 256 << 20;

    /// <summary>Of delimited text, which is read piece by piece.</summary>
    public const long TextBytes = 4L << 30;

    /// <summary>A year of half-hours for 3,400 meters.</summary>
    public const int Rows = 60_000_000;

    public const int Columns = 20_000;

    public const int Cells = 400_000_000;

    /// <summary>The rows of a workbook, of JSON and of a log of trips, where each takes far more memory.</summary>
    public const int Records = 5_000_000;

    /// <summary>The cells of a workbook and of JSON.</summary>
    public const int RecordCells = 50_000_000;

    /// <summary>Meters, drivers or areas in one file, and the registers of each.</summary>
    public const int Series = 100_000;

    /// <summary>Of JSON and XML.</summary>
    public const int Depth = 64;

    /// <summary>From a series' first time to its last: 57 years of 5-minute steps.</summary>
    public const int Steps = 6_000_000;

    /// <summary>Tables pack 5 to 50 times. Far tighter packing, of more than a little, is a bomb.</summary>
    public static long Unpacked(long packedBytes) => Math.Clamp(200 * packedBytes, 16 << 20, TextBytes);
}
