using System.Text;
using System.Text.Unicode;

namespace Twin.Inputs.Tables.Files;

/// <summary>Decodes text by its byte-order mark, or else by what its bytes can be.</summary>
internal static class TextDecoder
{
    private const int Windows1252 = 1252;
    private const int MacRoman = 10000;

    public static string Decode(ReadOnlySpan<byte> bytes) =>
        EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\0', '\u001A');

    /// <summary>Undoes a spreadsheet's reading of UTF-8 as Windows-1252, which makes W/mÂ² of W/m².</summary>
    public static string Mend(string text) =>
        text.AsSpan().ContainsAny("ÂÃâ")
        && CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!.GetBytes(text) is var bytes
        && Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : text;

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,

            // Only Excel for Mac ends its lines with a bare CR. A wrong code page can garble a name, but never a time or a number.
            _ => CodePagesEncodingProvider.Instance.GetEncoding(
                bytes.Contains((byte)'\r') && !bytes.Contains((byte)'\n') ? MacRoman : Windows1252
            )!,
        };
}
