using Twin.Contracts;
using Twin.Inputs.Series.Sources;
using Twin.Kernel;

namespace Twin.Inputs.Tables.Files;

/// <summary>Tells a file's kind by its content, and opens it as sheets. Only a workbook has several.</summary>
internal static class FileOpener
{
    /// <summary>Enough of a text to tell its kind.</summary>
    private const int OpeningLetters = 4096;

    public static List<Sheet> Open(InputFile file)
    {
        var name = file.ShortName;
        if (file.Streamed is null)
        {
            return Open(name, new FileBytes(name, file.Content), packed: false);
        }

        using var stream = file.Open();
        return stream.Length <= Limits.TextBytes
            ? Open(name, new FileBytes(name, FileBytes.BlocksOf(stream)), packed: false)
            : throw new BadInputException(
                $"{name}: it is over the limit of {Limits.TextBytes >> 30} GB. "
                    + "Cut it to the period and meters you need."
            );
    }

    /// <param name="packed">Whether the bytes come out of an archive.</param>
    public static List<Sheet> Open(string file, FileBytes bytes, bool packed) =>
        bytes.Head switch
        {
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => Guard(file, "workbook or zip archive", () =>
                Archives.OpenZip(file, bytes.Whole(), packed)
            ),
            [0x1F, 0x8B, ..] => Guard(file, "gzip file", () => Archives.OpenGzip(file, bytes.Whole(), packed)),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Guard(file, "workbook", () => ExcelSheets.Read(file, bytes.Whole(), "xls")),
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', ..] =>
            [
                Guard(file, "Parquet file", () => ParquetSheet.Read(file, bytes.Whole())),
            ],
            _ => [FromText(file, bytes)],
        };

    /// <summary>
    /// Libraries throw every kind of exception at a damaged file, and to the user each means the same.
    /// </summary>
    public static T Guard<T>(string file, string kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not BadInputException)
        {
            throw new BadInputException(
                $"{file}: this {kind} is damaged, cut short or locked ({Words.Quote(error.Message)}). "
                    + "Download or save it again, or save it as CSV."
            );
        }
    }

    private static Sheet FromText(string file, FileBytes bytes)
    {
        var opening = TextDecoder.Opening(bytes, OpeningLetters);
        if (opening.Length == 0)
        {
            throw new BadInputException($"{file}: it is empty. Export it again.");
        }

        if (opening.Contains('\0', StringComparison.Ordinal) || opening.StartsWith("%PDF", StringComparison.Ordinal))
        {
            throw new BadInputException(
                $"{file}: it is not a kind of file that Twin reads. Save it as CSV, xlsx or Parquet."
            );
        }

        if (IsJson(opening))
        {
            return JsonSheet.Read(file, TextDecoder.Decode(bytes.Whole()));
        }

        if (opening[0] != '<')
        {
            return DelimitedText.Split(file, TextDecoder.Pieces(bytes));
        }

        var text = TextDecoder.Decode(bytes.Whole());
        var isHtml =
            opening.Contains("<html", StringComparison.OrdinalIgnoreCase)
            || opening.Contains("<table", StringComparison.OrdinalIgnoreCase);
        return isHtml ? HtmlSheet.Read(file, text) : XmlSources.Read(file, text);
    }

    private static bool IsJson(ReadOnlySpan<char> opening) =>
        opening is ['{' or '[', .. var rest]
        && rest.TrimStart() is [] or ['{' or '[' or '"' or ']' or '}' or (>= '0' and <= '9'), ..];
}
