using System.Text;
using System.Text.Unicode;

namespace Twin.Inputs.Tables.Files;

/// <summary>Decodes text by its byte-order mark, or else by what its bytes can be.</summary>
internal static class TextDecoder
{
    private const int Windows1252 = 1252;
    private const int MacRoman = 10000;
    private const char ByteOrderMark = '\uFEFF';

    public static string Decode(ReadOnlySpan<byte> bytes) =>
        WithoutPadding(EncodingOf(bytes).GetString(bytes).TrimStart(ByteOrderMark));

    /// <summary>Old programs end a file with zeros or Ctrl-Z.</summary>
    public static string WithoutPadding(string end) => end.TrimEnd('\0', '\u001A');

    /// <summary>Its first letters after any white space.</summary>
    public static string Opening(FileBytes bytes, int letters)
    {
        var text = Decode(bytes.Head.AsSpan(0, Math.Min(bytes.Head.Length, 64 * letters))).AsSpan().TrimStart();
        return text[..Math.Min(text.Length, letters)].ToString();
    }

    /// <summary>The text in pieces that may end anywhere, also inside a line.</summary>
    public static IEnumerable<string> Pieces(FileBytes bytes)
    {
        // A head may end inside a letter, which must not count against UTF-8.
        var judged = bytes.IsAllInHead
            ? bytes.Head.Length
            : bytes.Head.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)127) + 1;
        var encoding = EncodingOf(bytes.Head.AsSpan(0, judged));
        var decoder = encoding.GetDecoder();
        char[] letters = [];
        var isFirst = true;
        foreach (var block in bytes.Blocks())
        {
            if (letters.Length < encoding.GetMaxCharCount(block.Length))
            {
                letters = new char[encoding.GetMaxCharCount(block.Length)];
            }

            var piece = new string(letters, 0, decoder.GetChars(block.Span, letters, flush: false));
            yield return isFirst ? piece.TrimStart(ByteOrderMark) : piece;
            isFirst = false;
        }
    }

    /// <summary>Undoes a spreadsheet's reading of UTF-8 as Windows-1252, which makes W/mÂ² of W/m².</summary>
    public static string Mend(string text)
    {
        if (!text.AsSpan().ContainsAny("ÂÃâ"))
        {
            return text;
        }

        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!.GetBytes(text);
        return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : text;
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,

            // Only Excel for Mac ends its lines with a bare CR.
            // A wrong code page can garble a name, but never a time or a number.
            _ => CodePagesEncodingProvider.Instance.GetEncoding(
                bytes.Contains((byte)'\r') && !bytes.Contains((byte)'\n') ? MacRoman : Windows1252
            )!,
        };
}
