using System.Text.Unicode;
using Twin.Contracts;

namespace Twin.Scenarios;

internal static class CodePages
{
    /// <summary>
    /// False for a legacy code page, which a file does not name. UTF-16 and UTF-32 show by their zero bytes.
    /// </summary>
    public static bool IsUnicode(InputFile file) => Utf8.IsValid(file.Content) || file.Content.Contains((byte)0);
}
