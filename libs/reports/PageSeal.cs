using System.Security.Cryptography;
using System.Text;

namespace Twin.Reports;

/// <summary>
/// A report ends with its own SHA-256, so that a build which draws it differently can still see an edit.
/// </summary>
internal static class PageSeal
{
    private static ReadOnlySpan<byte> Opening => "<!-- sha256 "u8;

    public static byte[] AddTo(ReadOnlySpan<byte> page) =>
        [
            .. page,
            .. Opening,
            .. Encoding.ASCII.GetBytes(Convert.ToHexStringLower(SHA256.HashData(page))),
            .. " -->\n"u8,
        ];

    /// <summary>Null for a page without a seal, as release 0.1 wrote them.</summary>
    public static bool? IsWhole(ReadOnlySpan<byte> page)
    {
        var end = page.LastIndexOf(Opening);
        return end < 0 ? null : page.SequenceEqual(AddTo(page[..end]));
    }
}
