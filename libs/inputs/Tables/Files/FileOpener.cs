using System.IO.Compression;
using Twin.Contracts;
using Twin.Inputs.Series.Sources;
using Twin.Kernel;

namespace Twin.Inputs.Tables.Files;

/// <summary>Tells a file's kind by its content, and opens it as sheets. Only a workbook or an archive has several.</summary>
internal static class FileOpener
{
    private const int MostEntries = 1000;

    public static List<Sheet> Open(InputFile file) =>
        file.Content.Length <= Limits.Bytes
            ? Open(file.ShortName, file.Content, packed: false)
            : throw new BadInputException(
                $"{file.ShortName}: it is over the limit of {Limits.Bytes >> 20} MB. Cut it to the period and columns you need."
            );

    /// <summary>Libraries throw every kind of exception at a damaged file, and to the user each means the same.</summary>
    public static T Guard<T>(string file, string kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not BadInputException)
        {
            throw new BadInputException(
                $"{file}: this {kind} is damaged, cut short or locked ({Words.Quote(error.Message)}). Download or save it again, or save it as CSV."
            );
        }
    }

    public static BadInputException Bomb(string file, long packedBytes) =>
        new(
            $"{file}: it unpacks to over {Limits.Unpacked(packedBytes) >> 20} MB, the limit for a packed file of its size. "
                + "Save the period and columns you need as CSV."
        );

    private static List<Sheet> Open(string file, byte[] bytes, bool packed) =>
        bytes switch
        {
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => Guard(file, "workbook or zip archive", () =>
                Unzip(file, bytes, packed)
            ),
            [0x1F, 0x8B, ..] => packed
                ? throw Nested(file)
                : Open(file, Guard(file, "gzip file", () => Gunzip(file, bytes)), packed: true),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Guard(file, "workbook", () => ExcelSheets.Read(file, bytes, "xls")),
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', ..] =>
            [
                Guard(file, "Parquet file", () => ParquetSheet.Read(file, bytes)),
            ],
            _ => [FromText(file, TextDecoder.Decode(bytes))],
        };

    private static Sheet FromText(string file, string text)
    {
        var start = text.AsSpan().TrimStart();
        start = start[..Math.Min(start.Length, 4096)];
        if (start.IsEmpty)
        {
            throw new BadInputException($"{file}: it is empty. Export it again.");
        }

        if (start.Contains('\0') || start.StartsWith("%PDF"))
        {
            throw new BadInputException(
                $"{file}: it is not a kind of file that Twin reads. Save it as CSV, xlsx or Parquet."
            );
        }

        return start switch
        {
            ['{' or '[', .. var rest]
                when rest.TrimStart() is [] or ['{' or '[' or '"' or ']' or '}' or (>= '0' and <= '9'), ..] =>
                JsonSheet.Read(file, text),
            ['<', ..]
                when start.Contains("<html", StringComparison.OrdinalIgnoreCase)
                    || start.Contains("<table", StringComparison.OrdinalIgnoreCase) => HtmlSheet.Read(file, text),
            ['<', ..] => XmlSources.Read(file, text),
            _ => DelimitedText.Split(file, text),
        };
    }

    private static List<Sheet> Unzip(string file, byte[] bytes, bool packed)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Count > MostEntries)
        {
            throw new BadInputException(
                $"{file}: it is over the limit of {Words.Count(MostEntries, "packed file")}. Unpack the one you need."
            );
        }

        // An entry's stream ends at the length that it declares, so the declared lengths bound the work.
        if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > Limits.Unpacked(bytes.Length))
        {
            throw Bomb(file, bytes.Length);
        }

        if (archive.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
        {
            return ExcelSheets.Read(file, bytes, "xlsx");
        }

        if (archive.GetEntry("content.xml") is not null)
        {
            throw new BadInputException(
                $"{file}: it is an OpenDocument file, which Twin does not read. Save it as xlsx or CSV."
            );
        }

        var entries = archive.Entries.Where(entry => entry.Length > 0 && !entry.Name.StartsWith('.')).ToList();
        if (packed || entries.Count != 1)
        {
            var names = Words.Choices(entries.Select(entry => entry.FullName));
            throw packed
                ? Nested(file)
                : new BadInputException(
                    $"{file}: it holds {Words.Count(entries.Count, "file")} ({names}), not one. Unpack the one you need."
                );
        }

        var content = new byte[entries[0].Length];
        using var stream = entries[0].Open();
        stream.ReadExactly(content);
        return Open(file, content, packed: true);
    }

    private static byte[] Gunzip(string file, byte[] bytes)
    {
        using var stream = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
        using var content = new MemoryStream();
        var block = new byte[1 << 16];
        for (int read; (read = stream.Read(block)) > 0; )
        {
            content.Write(
                block,
                0,
                content.Length + read <= Limits.Unpacked(bytes.Length) ? read : throw Bomb(file, bytes.Length)
            );
        }

        // The stream ends quietly where a download broke off; the length in the file's last four bytes tells.
        return BitConverter.ToUInt32(bytes, bytes.Length - 4) == content.Length
            ? content.ToArray()
            : throw new InvalidDataException("its length is not the one it states");
    }

    private static BadInputException Nested(string file) =>
        new($"{file}: it is an archive inside an archive. Unpack it first.");
}
