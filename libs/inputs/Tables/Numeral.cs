using System.Buffers;
using System.Globalization;

namespace Twin.Inputs.Tables;

/// <summary>Reads one cell as a number, in whichever country's spelling.</summary>
internal static class Numeral
{
    /// <summary>From <see cref="MarkOf"/>: 1,234 and 1.234 are each a little over one or over a thousand.</summary>
    public const char Either = '?';

    private const NumberStyles Style =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    private static readonly SearchValues<char> NumberStarts = SearchValues.Create("0123456789-−");

    private static readonly string[] Absent =
    [
        "NA",
        "N/A",
        "#N/A",
        "n/e",
        "n.a.",
        "NaN",
        "null",
        "none",
        "nil",
        "unavailable",
        "unknown",
        "missing",
        "saknas",
        "mangler",
        "#SAKNAS!",
        "#NV",
        "<NA>",
        "\\N",
    ];

    public static bool IsMissing(ReadOnlySpan<char> cell)
    {
        if (cell.Trim("-–—?").IsEmpty)
        {
            return true;
        }

        for (var index = 0; index < Absent.Length && !char.IsAsciiDigit(cell[^1]); index++)
        {
            if (cell.Equals(Absent[index], StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        // Caruna's "no data for this period".
        return cell.StartsWith("Ei ");
    }

    public static bool Looks(ReadOnlySpan<char> cell) => TryParse(cell, '.', out _) || TryParse(cell, ',', out _);

    /// <summary>The decimal mark that a cell shows: a point, a comma, <see cref="Either"/>, or none.</summary>
    public static char? MarkOf(ReadOnlySpan<char> cell)
    {
        var last = cell.LastIndexOfAny('.', ',');
        if (last < 0)
        {
            return null;
        }

        var whole = cell[..last].TrimStart("+-−–");
        return whole.Contains(cell[last]) ? Other(cell[last])
            : cell.Length - last == 4
            && whole is [>= '1' and <= '9', ..] and { Length: <= 3 }
            && !cell[(last + 1)..].ContainsAnyExceptInRange('0', '9')
                ? Either
            : cell[last];
    }

    public static char Other(char mark) => mark == '.' ? ',' : '.';

    /// <summary>Anything else between digits must part them in threes.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = double.NaN;
        Span<char> plain = stackalloc char[64];
        var (length, digits, grouped, whole) = (0, 0, false, true);
        foreach (var letter in cell.Length <= plain.Length ? cell : default)
        {
            if (char.IsAsciiDigit(letter))
            {
                (plain[length++], digits) = (letter, digits + 1);
            }
            else if (letter == Other(mark) || letter is ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’')
            {
                if (!whole || (grouped ? digits != 3 : digits is < 1 or > 3 || plain[length - digits] == '0'))
                {
                    return false;
                }

                (grouped, digits) = (true, 0);
            }
            else if (grouped && digits != 3)
            {
                return false;
            }
            else
            {
                plain[length++] =
                    letter == mark ? '.'
                    : letter is '−' or '–' ? '-'
                    : letter;
                (grouped, whole) = (false, whole && length == 1 && letter != mark);
            }
        }

        return (!grouped || digits == 3)
            && !plain[..length].Contains('\0')
            && double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    /// <summary>Parts "46.60 EUR" or "€46.60" into the number and the rest.</summary>
    public static ReadOnlySpan<char> WithoutUnit(ReadOnlySpan<char> cell, out ReadOnlySpan<char> unit)
    {
        unit = default;
        var end = 0;
        while (end < cell.Length && !IsUnitLetter(cell[end]))
        {
            end++;
        }

        if (end == 0 && cell.IndexOfAny(NumberStarts) is > 0 and var start)
        {
            unit = cell[..start].Trim();
            return cell[start..];
        }

        if (end == 0 || end == cell.Length || cell[end..] is ['e' or 'E', '+' or '-' or (>= '0' and <= '9'), ..])
        {
            return cell;
        }

        unit = cell[end..];
        return cell[..end].TrimEnd();
    }

    private static bool IsUnitLetter(char letter) => char.IsLetter(letter) || letter is '€' or '$' or '£' or '°' or '%';
}
