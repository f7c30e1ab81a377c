using System.IO.Compression;
using Twin.Kernel;

namespace Twin.Inputs.Tables.Files;

/// <summary>Opens what a zip or gzip file holds, unpacking it as it is read.</summary>
internal static class Archives
{
    private const int MostEntries = 1000;

    public static BadInputException Bomb(string file, long mostBytes) =>
        new(
            $"{file}: it unpacks to over {mostBytes >> 20} MB, the limit for a packed file of its size. "
                + "Save the period and columns you need as CSV."
        );

    /// <param name="packed">Whether the bytes themselves come out of an archive, as only a workbook may.</param>
    public static List<Sheet> OpenZip(string file, byte[] bytes, bool packed)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Count > MostEntries)
        {
            throw new BadInputException(
                $"{file}: it is over the limit of {Words.Count(MostEntries, "packed file")}. Unpack the one you need."
            );
        }

        // An entry's stream ends at the length that it declares, so the declared lengths bound the work.
        var isWorkbook = archive.Entries.Any(entry =>
            entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)
        );
        var mostBytes = Math.Min(Limits.Unpacked(bytes.Length), isWorkbook ? Limits.Bytes : Limits.TextBytes);
        if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > mostBytes)
        {
            throw Bomb(file, mostBytes);
        }

        if (isWorkbook)
        {
            return ExcelSheets.Read(file, bytes, "xlsx");
        }

        var only = OnlyEntry(file, archive, packed);
        using var stream = only.Open();
        return Open(file, Checked(file, stream, mostBytes, (uint)only.Length));
    }

    public static List<Sheet> OpenGzip(string file, byte[] bytes, bool packed)
    {
        if (packed)
        {
            throw Nested(file);
        }

        using var stream = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        var statedLength = BitConverter.ToUInt32(bytes, bytes.Length - sizeof(uint));
        return Open(file, Checked(file, stream, Limits.Unpacked(bytes.Length), statedLength));
    }

    private static List<Sheet> Open(string file, IEnumerable<ReadOnlyMemory<byte>> blocks) =>
        FileOpener.Open(file, new FileBytes(file, blocks), packed: true);

    private static ZipArchiveEntry OnlyEntry(string file, ZipArchive archive, bool packed)
    {
        if (archive.GetEntry("content.xml") is not null)
        {
            throw new BadInputException(
                $"{file}: it is an OpenDocument file, which Twin does not read. Save it as xlsx or CSV."
            );
        }

        if (packed)
        {
            throw Nested(file);
        }

        var entries = archive.Entries.Where(entry => entry.Length > 0 && !entry.Name.StartsWith('.')).ToList();
        var names = Words.Choices(entries.Select(entry => entry.FullName));
        return entries is [var only]
            ? only
            : throw new BadInputException(
                $"{file}: it holds {Words.Count(entries.Count, "file")} ({names}), not one. Unpack the one you need."
            );
    }

    /// <summary>A stream ends quietly where a download broke off; only the length that the file states tells.</summary>
    private static IEnumerable<ReadOnlyMemory<byte>> Checked(
        string file,
        Stream stream,
        long mostBytes,
        uint statedLength
    )
    {
        var length = 0L;
        foreach (var block in FileBytes.BlocksOf(stream))
        {
            length += block.Length;
            yield return length <= mostBytes ? block : throw Bomb(file, mostBytes);
        }

        if ((uint)length != statedLength)
        {
            throw new InvalidDataException("its length is not the one it states");
        }
    }

    private static BadInputException Nested(string file) =>
        new($"{file}: it is an archive inside an archive. Unpack it first.");
}
