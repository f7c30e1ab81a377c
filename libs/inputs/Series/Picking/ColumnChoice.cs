using System.Globalization;
using System.Text.RegularExpressions;
using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Series;

/// <summary>
/// The user's column option. It may name a sheet, a column, or a value such as an area or a user, or several of those
/// parted by commas. Each part must match something, so that a typing error never falls back on a default.
/// </summary>
internal sealed partial class ColumnChoice
{
    private const string Option = "column";

    private readonly Source _source;
    private readonly Label _whole;
    private readonly List<Label> _parts = [];
    private readonly HashSet<Label> _used = [];
    private readonly HashSet<Label> _spent = [];
    private readonly List<string> _offered = [];

    public ColumnChoice(Source source)
    {
        var text = source.File.Column ?? "";
        _source = source;
        _whole = new(text);
        Adds = Plus().IsMatch(text);
        TakesAll = text == "*" && source.Role == Role.Load;
        var parts = Plus().Replace(text, ",").Split(',', StringSplitOptions.TrimEntries);
        foreach (var part in parts.Where(part => part.Length > 0 && !TakesAll))
        {
            if (part is ['#', ..] && int.TryParse(part[1..], CultureInfo.InvariantCulture, out var number))
            {
                Position = number - 1;
            }
            else
            {
                _parts.Add(new(part));
            }
        }
    }

    /// <summary>The column that a part such as #6 names by its place, counted here from 0.</summary>
    public int? Position { get; }

    /// <summary>Whether the parts are joined by plus signs, which asks for their sum.</summary>
    public bool Adds { get; }

    /// <summary>Whether it is a star, which makes each column of values a meter.</summary>
    public bool TakesAll { get; }

    /// <summary>Whether the last pick joined what several parts named, as E1,E2 does.</summary>
    public bool NamedSeveral { get; private set; }

    /// <summary>Whether every part has already settled a choice among several.</summary>
    public bool IsSpent => _spent.Count == _parts.Count;

    /// <summary>The indexes of the names that the option picks; null if it says nothing about these.</summary>
    /// <param name="wholeWords">Whether a part must match whole words.</param>
    public List<int>? Pick(IReadOnlyList<Label> names, bool wholeWords = false)
    {
        NamedSeveral = false;
        if (_parts.Count == 0)
        {
            return null;
        }

        _offered.AddRange(names.Where(name => !name.IsEmpty).Select(name => name.Text));
        var all = Enumerable.Range(0, names.Count).ToList();
        if (Matches(_whole, names, all, wholeWords) is { } whole)
        {
            _parts.ForEach(part => Use(part, names));
            return whole;
        }

        List<int>? picked = null;
        foreach (var part in _parts)
        {
            if (Matches(part, names, all, wholeWords) is not { } matches)
            {
                continue;
            }

            // A further part narrows several matches down, or else adds its own.
            var narrowed = picked is null ? matches : Matches(part, names, picked, wholeWords);
            var isOwnName = matches is [var only] && names[only].Letters == part.Letters;
            if (picked is not null && (narrowed is null || (isOwnName && !picked.Contains(matches[0]))))
            {
                NamedSeveral = true;
                narrowed = [.. picked.Union(matches)];
            }

            picked = narrowed;
            Use(part, names);
        }

        return picked;
    }

    /// <summary>The columns that the option picks among some; null if it has nothing more to say.</summary>
    public List<int>? PickColumns(Table table, List<int> among)
    {
        var picked = IsSpent ? null : Pick(among.ConvertAll(column => table.Labels[column]));
        CheckUsed();
        if (Position is not { } position)
        {
            return picked?.ConvertAll(index => among[index]);
        }

        return among.Contains(position)
            ? [position]
            : throw _source.Refuse(
                $"{_source.Option(Option)} names column {position + 1}, which holds no values. "
                    + $"Choose from {Words.List(among.Select(column => $"#{column + 1}"))}."
            );
    }

    /// <summary>Whether a part is whole words of one of the names, which are fetched only if there is a part.</summary>
    public bool Mentions(Func<IEnumerable<Label>> names) =>
        _parts.Count > 0 && names().Any(name => _parts.Exists(name.HasWordsOf));

    public void CheckUsed()
    {
        if (_parts.Find(part => !_used.Contains(part)) is { } unused)
        {
            throw _source.Refuse(
                $"{_source.Option(Option)} is {Words.Quote(unused.Text)}, which is part of no name in it. "
                    + $"Choose from {Words.Choices(_offered.Distinct())}."
            );
        }
    }

    /// <param name="what">A plural, such as "sheets".</param>
    public BadInputException Ask(string what, IEnumerable<string> names) =>
        _source.Refuse(
            $"it has several {what}: {Words.Choices(names)}. Pick one by part of its name with {_source.Option(Option)}"
                + (_parts.Count > 0 ? $", after a comma if {Words.Quote(_whole.Text)} picks something else." : ".")
        );

    // Closer matches first, so that 'user-1' does not also pick 'user-12'.
    private static List<int>? Matches(Label term, IReadOnlyList<Label> names, List<int> among, bool wholeWords)
    {
        Predicate<Label>[] tests =
        [
            name => name.Text == term.Text,
            name => name.Letters == term.Letters,
            name => name.HasWordsOf(term),
            name => !wholeWords && name.Letters.Contains(term.Letters, StringComparison.Ordinal),
        ];
        return tests
            .Take(term.IsEmpty ? 1 : tests.Length)
            .Select(test => among.FindAll(index => test(names[index])))
            .FirstOrDefault(found => found.Count > 0);
    }

    /// <summary>One between two names, unlike that of a meter's A+.</summary>
    [GeneratedRegex(@"(?<=\w\w|\d|\)) ?\+ ?(?=\w)")]
    private static partial Regex Plus();

    private void Use(Label part, IReadOnlyList<Label> names)
    {
        _used.Add(part);
        if (names.Count > 1)
        {
            _spent.Add(part);
        }
    }
}
