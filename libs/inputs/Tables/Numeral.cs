using System.Buffers;
using System.Globalization;

namespace Twin.Inputs.Tables;

/// <summary>One cell read as a number, in whichever country's spelling.</summary>
/// <param name="Value">NaN for a cell that is no number. A mark that could be either counts as the decimal one.</param>
/// <param name="Mark">The decimal mark that it shows: a point, a comma, <see cref="Either"/>, or none.</param>
/// <param name="HasBothMarks">Whether the other mark parts its thousands.</param>
internal readonly record struct Numeral(double Value, char? Mark, bool HasBothMarks)
{
    /// <summary>1,234 and 1.234 are each a little over one or over a thousand.</summary>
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
        "#N/B",
        "#N/D",
        "k.A.",
        "n/d",
        "NaT",
        "<NA>",
        "\\N",
    ];

    /// <summary>The mark that <see cref="Value"/> was read with.</summary>
    public char ReadWith { get; private init; }

    public bool IsNumber => !double.IsNaN(Value);

    public static Numeral Of(ReadOnlySpan<char> cell)
    {
        var shown = MarkOf(cell);
        var mark = shown == Either ? cell[^4] : shown ?? '.';
        var value = TryParseShort(cell, mark, out var number) || TryParse(cell, mark, out number) ? number : double.NaN;
        return new(value, shown, shown is not null && cell.Contains(Other(mark))) { ReadWith = mark };
    }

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

    public static char Other(char mark) => mark == '.' ? ',' : '.';

    /// <summary>Anything else between digits must part them in threes.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = double.NaN;
        Span<char> plain = stackalloc char[64];
        var length = 0;
        var digitsInGroup = 0;
        var isGrouped = false;
        var isWholePart = true;
        foreach (var letter in cell.Length <= plain.Length ? cell : default)
        {
            if (char.IsAsciiDigit(letter))
            {
                plain[length++] = letter;
                digitsInGroup++;
            }
            else if (letter == Other(mark) || letter is ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’')
            {
                var isFirstGroup = digitsInGroup is >= 1 and <= 3 && plain[length - digitsInGroup] != '0';
                if (!isWholePart || !(isGrouped ? digitsInGroup == 3 : isFirstGroup))
                {
                    return false;
                }

                isGrouped = true;
                digitsInGroup = 0;
            }
            else if (isGrouped && digitsInGroup != 3)
            {
                return false;
            }
            else
            {
                plain[length++] = PlainLetter(letter, mark);
                isGrouped = false;
                isWholePart &= length == 1 && letter != mark;
            }
        }

        return (!isGrouped || digitsInGroup == 3)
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

        var start = cell.IndexOfAny(NumberStarts);
        if (end == 0 && start > 0)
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

    /// <summary>
    /// Up to 15 digits and a mark, as nearly every value is. Both the digits and their power of ten are exact as
    /// doubles, so one division rounds as the full parser does.
    /// </summary>
    private static bool TryParseShort(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = double.NaN;
        if (cell.Length is 0 or > 15 || !char.IsAsciiDigit(cell[0]))
        {
            return false;
        }

        var digits = 0L;
        var scale = 0L;
        foreach (var letter in cell)
        {
            if (char.IsAsciiDigit(letter))
            {
                digits = (10 * digits) + (letter - '0');
                scale *= 10;
            }
            else if (letter == mark && scale == 0)
            {
                scale = 1;
            }
            else
            {
                return false;
            }
        }

        value = digits / (double)Math.Max(scale, 1);
        return true;
    }

    private static char? MarkOf(ReadOnlySpan<char> cell)
    {
        var last = cell.LastIndexOfAny('.', ',');
        if (last < 0)
        {
            return null;
        }

        var whole = cell[..last].TrimStart("+-−–");
        if (whole.Contains(cell[last]))
        {
            return Other(cell[last]);
        }

        var mayBeThousands = whole is [>= '1' and <= '9', ..] and { Length: <= 3 };
        var endsInThreeDigits = cell.Length - last == 4 && !cell[(last + 1)..].ContainsAnyExceptInRange('0', '9');
        return mayBeThousands && endsInThreeDigits ? Either : cell[last];
    }

    private static char PlainLetter(char letter, char mark) =>
        letter switch
        {
            '−' or '–' => '-',
            _ => letter == mark ? '.' : letter,
        };

    private static bool IsUnitLetter(char letter) => char.IsLetter(letter) || letter is '€' or '$' or '£' or '°' or '%';
}
