namespace Twin.Inputs.Tables;

/// <summary>
/// Reads the spellings of a date and time that exports and spreadsheets use. A list of patterns would have to multiply
/// dates by clocks by zones by languages, and could not leave the order of day and month open.
/// </summary>
internal ref struct StampParser(ReadOnlySpan<char> text)
{
    private ReadOnlySpan<char> _rest = text.Length <= 100 ? WithoutZonePair(text) : default;
    private short _milliseconds;

    private readonly char Next => _rest.IsEmpty ? '\0' : _rest[0];

    public bool TryRead(out Stamp stamp)
    {
        if (!Date(out stamp))
        {
            return false;
        }

        var isIso = Next == 'T' && _rest is [_, >= '0' and <= '9', ..];
        _rest = isIso ? _rest[1..] : _rest.TrimStart(" \u00A0\u202F\t,:_-");
        _ = Take("klo") || Take("kl.") || Take("kl") || Take("at");
        if (_rest.IsEmpty)
        {
            return true;
        }

        if (Clock(out var hasSeconds) is not { } seconds)
        {
            return false;
        }

        // 00:00-05:00 is an offset in ISO 8601, and 00:00-01:00 a range elsewhere. For a stamp that could be either,
        // both are kept.
        var before = this;
        var couldBeOffset = Next != '-' || isIso || hasSeconds || (stamp.Mark == 0 && _rest.Contains(':'));
        stamp = stamp with { Seconds = seconds, Milliseconds = _milliseconds, Offset = couldBeOffset ? Zone() : null };
        if (before.Next == '-' && !isIso && _rest.IsEmpty)
        {
            stamp = before.Range(ref stamp) ? stamp with { OffsetMayBeEnd = true } : stamp with { Until = null };
        }

        return Range(ref stamp);
    }

    private bool Range(ref Stamp stamp)
    {
        Spaces();
        if (_rest.IsEmpty || !(Take("-") || Take("–") || Take("to") || Take("/")))
        {
            return _rest.IsEmpty;
        }

        if (new StampParser(_rest).TryRead(out var end) && end.Seconds is not null)
        {
            // A range over days is not an interval's.
            var sameDay = (end.First, end.Second, end.Third) == (stamp.First, stamp.Second, stamp.Third);
            stamp = stamp with { Until = sameDay || end.Seconds < stamp.Seconds ? end.Seconds : null };
            return true;
        }

        stamp = stamp with { Until = Clock(out _) };
        Zone();
        return stamp.Until is not null && _rest.IsEmpty;
    }

    private bool Date(out Stamp stamp)
    {
        stamp = default;
        Spaces();
        var month = 0;
        for (var words = 0; words < 2 && char.IsLetter(Next); words++)
        {
            // The other word is a weekday.
            month = MonthNames.NumberOf(Word());
            _rest = _rest.TrimStart("., \u00A0");
        }

        var first = Number(14, out var digits);
        if (digits is 8 or 12 or 14 && month == 0)
        {
            return Compact(first, digits, ref stamp);
        }

        _ = Take("st") || Take("nd") || Take("rd") || Take("th");
        var mark = Next;
        if (digits is 0 or 3 or > 4 || mark is not ('-' or '.' or '/' or ' ' or ','))
        {
            return false;
        }

        _rest = _rest[1..].TrimStart(' ');
        var named = month > 0 || char.IsLetter(Next);
        if (month == 0)
        {
            month = named ? MonthNames.NumberOf(Word()) : (int)Number(2, out _);
            if (!named && (mark is ' ' or ',' || Next != mark))
            {
                return false;
            }

            _rest = named ? _rest.TrimStart("-./, ") : _rest[1..].TrimStart(' ');
        }

        var third = Number(4, out var thirdDigits);
        _rest = _rest is ['.'] or ['.', ' ', ..] ? _rest[1..] : _rest;
        var isInWrittenOrder = digits == 4 || !named;
        var openMark = digits == 4 ? '\0' : mark;
        stamp = isInWrittenOrder
            ? new((short)first, (short)month, (short)third, openMark)
            : new((short)third, (short)month, (short)first, '\0');
        return month > 0 && (digits == 4 ? thirdDigits is 1 or 2 : thirdDigits is 2 or 4);
    }

    /// <summary>20220101:0010, 20220101T0010 or 202201010010. Eight digits alone may be any number.</summary>
    private bool Compact(long number, int digits, ref Stamp stamp)
    {
        var (date, clock) = Math.DivRem(number, (long)Math.Pow(10, digits - 8));
        clock *= digits == 12 ? 100 : 1;
        var hour = (int)clock / 10000;
        var minute = (int)clock / 100 % 100;
        var second = (int)clock % 100;
        stamp = new(
            (short)(date / 10000),
            (short)(date / 100 % 100),
            (short)(date % 100),
            '\0',
            digits > 8 ? (hour * 3600) + (minute * 60) + second : null
        );
        return stamp.First >= 1900
            && stamp.Local(DateOrder.YearFirst) is not null
            && hour < 24
            && minute < 60
            && second < 60
            && (digits == 8 ? Next is ':' or 'T' or ' ' : _rest.IsEmpty);
    }

    private int? Clock(out bool hasSeconds)
    {
        Spaces();
        var hour = Number(6, out var digits);
        var minute = 0L;
        var second = 0L;
        hasSeconds = digits == 6;
        if (digits is 4 or 6)
        {
            var packed = hasSeconds ? hour : hour * 100;
            hour = packed / 10000;
            minute = packed / 100 % 100;
            second = packed % 100;
        }
        else if (digits is 1 or 2 && Sixtieths(ref minute) && Sixtieths(ref second))
        {
            hasSeconds = true;
            second = WithFraction(second);
        }

        var seconds = (OnDial(hour) * 3600) + (minute * 60) + second;
        var exists = digits is 1 or 2 or 4 or 6 && minute < 60 && second <= 60 && seconds <= WallClock.Day;
        return exists ? (int)seconds : null;
    }

    /// <summary>The nearest whole second.</summary>
    private long WithFraction(long second)
    {
        if (_rest is not ['.' or ',', >= '0' and <= '9', ..])
        {
            return second;
        }

        _rest = _rest[1..];
        var fraction = Number(9, out var places) / Math.Pow(10, places);
        var up = fraction >= 0.5 && second < 60 ? 1 : 0;
        _milliseconds = (short)Math.Round((fraction - up) * 1000);
        return second + up;
    }

    /// <summary>The hour from 0 to 24, after any AM or PM; more for one that cannot be.</summary>
    private long OnDial(long hour)
    {
        var before = this;
        Spaces();
        var isMorning = Take("am") || Take("a.m.");
        if (isMorning || Take("pm") || Take("p.m."))
        {
            var half = isMorning ? 0 : 12;
            return hour <= 12 ? (hour % 12) + half : 99;
        }

        if (!Take("Uhr"))
        {
            this = before;
        }

        return hour;
    }

    private bool Sixtieths(ref long value)
    {
        if (_rest is not [':' or '.' or 'h', >= '0' and <= '9', >= '0' and <= '9', ..])
        {
            return false;
        }

        _rest = _rest[1..];
        value = Number(2, out _);
        return true;
    }

    private int? Zone()
    {
        var before = this;
        _rest = _rest.TrimStart(" (");
        var name = Word();
        var offset = ZoneNames.OffsetOf(name);

        // After a name such as CET, a dash may as well open the end of a range.
        var isSigned = _rest is ['+' or '-' or '−', >= '0' and <= '9', ..];
        if (isSigned && (name.IsEmpty || offset == 0 || (offset is not null && !_rest.Contains(':')) || Next == '+'))
        {
            offset = SignedOffset();
        }

        if (offset is null)
        {
            _rest = before._rest;
            return null;
        }

        // A zone's name after the offset adds nothing to it.
        var after = _rest.TrimStart(' ');
        var isName = after is ['[', .., ']'] or ['(', .., ')'] || ZoneNames.OffsetOf(after) is not null;
        _rest = isName ? default : _rest.TrimStart(')');
        return offset;
    }

    private int? SignedOffset()
    {
        var sign = Next == '+' ? 1 : -1;
        _rest = _rest[1..];
        var hours = Number(4, out var digits);
        var minutes = 0L;
        if (digits > 2)
        {
            minutes = hours % 100;
            hours /= 100;
        }
        else
        {
            Sixtieths(ref minutes);
        }

        return hours <= 14 && minutes < 60 ? sign * (int)((hours * 3600) + (minutes * 60)) : null;
    }

    /// <summary>A pair such as (CET/CEST) does not say which of the two holds.</summary>
    private static ReadOnlySpan<char> WithoutZonePair(ReadOnlySpan<char> text) =>
        text is [.., ')'] && text[^Math.Min(text.Length, 10)..] is "(CET/CEST)" or "(EET/EEST)" or "(WET/WEST)"
            ? text[..^10].TrimEnd()
            : text;

    private long Number(int most, out int digits)
    {
        var value = 0L;
        for (digits = 0; digits < most && digits < _rest.Length && char.IsAsciiDigit(_rest[digits]); digits++)
        {
            value = (value * 10) + (_rest[digits] - '0');
        }

        _rest = _rest[digits..];
        return value;
    }

    private ReadOnlySpan<char> Word()
    {
        var length = 0;
        while (length < _rest.Length && char.IsLetter(_rest[length]))
        {
            length++;
        }

        var word = _rest[..length];
        _rest = _rest[length..];
        return word;
    }

    private bool Take(string word)
    {
        var found =
            _rest.Length >= word.Length
            && (Next | 0x20) == (word[0] | 0x20)
            && _rest.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        _rest = found ? _rest[word.Length..] : _rest;
        return found;
    }

    // Ê is a Mac's no-break space after a trip through Windows.
    private void Spaces() => _rest = _rest.TrimStart(" \u00A0\u202F\tÊ\uFFFD");
}
