namespace Twin.Inputs.Tables.Files;

/// <summary>
/// The texts of a sheet's cells, each under a code. A meter export repeats a few thousand ids, times and values over
/// millions of rows, so like texts share a code. Past <see cref="MostShared"/> different ones, each new text is just
/// stored, under a negative code.
/// </summary>
internal sealed class TextPool
{
    public const int Empty = 0;

    private const int MostShared = 500_000;

    /// <summary>
    /// Past this many texts, values with many decimals would crowd out the times and ids still to come.
    /// </summary>
    private const int MostSharedForDecimals = 60_000;

    private const int PageBits = 19;
    private const int PageLetters = 1 << PageBits;

    private readonly List<string> _shared = [""];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _codes = new Dictionary<string, int>
    {
        [""] = Empty,
    }.GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>For each shared text, the one that last stood below it.</summary>
    private readonly List<int> _below = [Empty];

    private readonly List<char[]> _pages = [];
    private readonly CompactList _starts = new();
    private readonly CompactList _lengths = new();
    private int _usedOfPage = PageLetters;

    /// <summary>The shared texts have the codes from 0 up to this.</summary>
    public int SharedCount => _shared.Count;

    public long Letters { get; private set; }

    public ReadOnlySpan<char> this[int code]
    {
        get
        {
            if (code >= 0)
            {
                return _shared[code];
            }

            var start = _starts[~code];
            return _pages[start >> PageBits].AsSpan(start & (PageLetters - 1), _lengths[~code]);
        }
    }

    /// <summary>
    /// An id stays from row to row, and each meter's times follow one another as the last meter's did. So most texts
    /// are what stood below the one above them last time, and need no search.
    /// </summary>
    /// <param name="above">The code of the cell above.</param>
    public int Add(ReadOnlySpan<char> text, int above)
    {
        var expected = above < 0 ? above : _below[above];
        if (text.SequenceEqual(this[expected]))
        {
            return expected;
        }

        var code = Add(text);
        if (above >= 0)
        {
            _below[above] = code;
        }

        return code;
    }

    private static bool IsDecimal(ReadOnlySpan<char> text)
    {
        var mark = text.IndexOfAnyExceptInRange('0', '9');
        return mark >= 0 && text[mark] is '.' or ',' && !text[(mark + 1)..].ContainsAnyExceptInRange('0', '9');
    }

    private int Add(ReadOnlySpan<char> text)
    {
        if (_codes.TryGetValue(text, out var known))
        {
            return known;
        }

        Letters += text.Length;
        var isFull = _shared.Count >= MostShared || (_shared.Count >= MostSharedForDecimals && IsDecimal(text));
        if (isFull && text.Length < PageLetters / 2)
        {
            return Store(text);
        }

        _below.Add(_shared.Count);
        _shared.Add(text.ToString());
        _codes.Dictionary.Add(_shared[^1], _shared.Count - 1);
        return _shared.Count - 1;
    }

    private int Store(ReadOnlySpan<char> text)
    {
        if (_usedOfPage + text.Length > PageLetters)
        {
            _pages.Add(new char[PageLetters]);
            _usedOfPage = 0;
        }

        text.CopyTo(_pages[^1].AsSpan(_usedOfPage));
        _starts.Add(((_pages.Count - 1) << PageBits) + _usedOfPage);
        _lengths.Add(text.Length);
        _usedOfPage += text.Length;
        return ~(_starts.Count - 1);
    }
}
