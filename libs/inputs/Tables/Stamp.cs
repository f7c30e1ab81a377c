using System.Globalization;

namespace Twin.Inputs.Tables;

internal enum DateOrder
{
    YearFirst,
    DayFirst,
    MonthFirst,
}

/// <summary>A time as written. Which of a date's numbers is the day may show only in other rows.</summary>
/// <param name="First">
/// With <paramref name="Second"/> and <paramref name="Third"/>, the date's numbers; year first where the spelling
/// leaves no doubt.
/// </param>
/// <param name="Mark">What parts the numbers of a date whose order is open; else 0.</param>
/// <param name="Seconds">Since midnight; null for a date alone.</param>
/// <param name="Offset">From UTC, in seconds.</param>
/// <param name="Until">Seconds since midnight at which a range such as 00:00 - 01:00 ends.</param>
internal readonly record struct Stamp(
    short First,
    short Second,
    short Third,
    char Mark,
    int? Seconds = null,
    int? Offset = null,
    int? Until = null
)
{
    private const int FirstYear = 1900;
    private const int LastYear = 2199;
    private static readonly long SerialDayZero = WallClock.Midnight(new(1899, 12, 30));

    /// <summary>
    /// From <see cref="Seconds"/>, which is rounded to the nearest. Only a counter's readings need it.
    /// </summary>
    public short Milliseconds { get; init; }

    /// <summary>It ends like 00:00-01:00, and has both readings of that.</summary>
    public bool OffsetMayBeEnd { get; init; }

    public static bool TryParse(ReadOnlySpan<char> text, out Stamp stamp) => new StampParser(text).TryRead(out stamp);

    /// <summary>
    /// Unix time in seconds to nanoseconds, a date and hour run together, or a spreadsheet's count of days.
    /// </summary>
    public static bool TryParseNumber(ReadOnlySpan<char> text, out Stamp stamp)
    {
        stamp = default;
        if (!Numeral.TryParse(text, text.Contains(',') ? ',' : '.', out var number))
        {
            return false;
        }

        if (
            text.Length is 8 or 10
            && (text.StartsWith("19") || text.StartsWith("20"))
            && TryParse($"{text[..8]}T{(text.Length == 10 ? text[8..] : "00")}00", out stamp)
        )
        {
            stamp = stamp with { Seconds = text.Length == 8 ? null : stamp.Seconds };
            return true;
        }

        if (number is >= 30_000 and < 70_000)
        {
            stamp = Of(SerialDayZero + (60 * (long)Math.Round(number * 1440)), null);
            return true;
        }

        while (number >= 6e11)
        {
            number /= 1000;
        }

        stamp = number is >= 6e8 and < 4e9 ? Of((long)Math.Round(number), 0) : default;
        return stamp != default;
    }

    public static bool Looks(ReadOnlySpan<char> text, bool numbersToo) =>
        TryParse(text, out _) || (numbersToo && TryParseNumber(text, out _));

    /// <summary>A time of day, or a range of them, on some day; null for other text.</summary>
    public static Stamp? ClockOf(ReadOnlySpan<char> text) =>
        text.Length <= 50 && TryParse($"2000-01-01 {text}", out var clock) && clock.Seconds is not null ? clock : null;

    /// <summary>The seconds in a length such as PT15M, PT1H, P1D or 15 min.</summary>
    public static int? Duration(ReadOnlySpan<char> text)
    {
        var isIso = text is ['P', ..];
        var isTime = text is ['P', 'T', ..];
        var body = isIso ? text.TrimStart("PT") : text;
        var digits = body.IndexOfAnyExceptInRange('0', '9');
        if (digits is <= 0 or > 4)
        {
            return null;
        }

        var count = int.Parse(body[..digits], CultureInfo.InvariantCulture);
        int? unit = body[digits..].Trim() switch
        {
            "M" when isTime => 60,
            "H" when isTime => WallClock.Hour,
            "D" when isIso && !isTime => WallClock.Day,
            "min" or "Min" or "mins" or "minutes" => 60,
            "h" or "hour" => WallClock.Hour,
            _ => null,
        };
        return count is > 0 and <= 1440 ? count * unit : null;
    }

    /// <summary>Its clock time, counted like Unix seconds; null if there is no such date in that order.</summary>
    public long? Local(DateOrder order)
    {
        var written = Mark == 0 ? DateOrder.YearFirst : order;
        int year = written == DateOrder.YearFirst ? First : Third;
        int month = written == DateOrder.MonthFirst ? First : Second;
        int day = written switch
        {
            DateOrder.YearFirst => Third,
            DateOrder.DayFirst => First,
            _ => Second,
        };
        year += year switch
        {
            >= 100 => 0,
            >= 70 => 1900,
            _ => 2000,
        };
        var exists =
            year is >= FirstYear and <= LastYear
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month);
        return exists ? WallClock.Midnight(new(year, month, day)) + (Seconds ?? 0) : null;
    }

    private static Stamp Of(long seconds, int? offset)
    {
        var date = WallClock.DateOf(seconds);
        return new(
            (short)date.Year,
            (short)date.Month,
            (short)date.Day,
            '\0',
            (int)(seconds - WallClock.Midnight(date)),
            offset
        );
    }
}
