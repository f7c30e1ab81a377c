using Twin.Inputs.Tables;
using Twin.Kernel;

namespace Twin.Inputs.Series;

/// <summary>
/// The user's column option. It may name a sheet, a column, or a value such as an area or a user, or several of those
/// parted by commas. Each part must match something, so that a typing error never falls back on a default.
/// </summary>
internal sealed class ColumnChoice(Source source)
{
    private const string Option = "column";

    private readonly Label _whole = new(source.File.Column ?? "");
    private readonly Label[] _parts =
    [
        .. (source.File.Column ?? "")
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(part => new Label(part)),
    ];
    private readonly HashSet<Label> _used = [];
    private readonly HashSet<Label> _spent = [];
    private readonly List<string> _offered = [];

    /// <summary>Whether every part has already settled a choice among several.</summary>
    public bool IsSpent => _spent.Count == _parts.Length;

    /// <summary>The indexes of the names that the option picks; null if it says nothing about these.</summary>
    public List<int>? Pick(IReadOnlyList<Label> names)
    {
        if (_parts.Length == 0)
        {
            return null;
        }

        _offered.AddRange(names.Where(name => !name.IsEmpty).Select(name => name.Text));
        var all = Enumerable.Range(0, names.Count).ToList();
        if (Matches(_whole, names, all) is { } whole)
        {
            _used.UnionWith(_parts);
            _spent.UnionWith(names.Count > 1 ? _parts : []);
            return whole;
        }

        List<int>? picked = null;
        foreach (var part in _parts)
        {
            if (Matches(part, names, picked ?? all) is { } matches)
            {
                picked = matches;
                _used.Add(part);
                _spent.UnionWith(names.Count > 1 ? [part] : []);
            }
        }

        return picked;
    }

    /// <summary>Whether a part is whole words of one of the names, which are fetched only if there is a part.</summary>
    public bool Mentions(Func<List<Label>?> names) =>
        _parts.Length > 0
        && names() is { } labels
        && Array.Exists(_parts, part => labels.Exists(name => name.HasWordsOf(part)));

    public void CheckUsed()
    {
        if (Array.Find(_parts, part => !_used.Contains(part)) is { } unused)
        {
            throw source.Refuse(
                $"{source.Option(Option)} is {Words.Quote(unused.Text)}, which is part of no name in it. Choose from {Words.Choices(_offered.Distinct())}."
            );
        }
    }

    /// <param name="what">A plural, such as "sheets".</param>
    public BadInputException Ask(string what, IEnumerable<string> names) =>
        source.Refuse(
            $"it has several {what}: {Words.Choices(names)}. Pick one by part of its name with {source.Option(Option)}"
                + (_parts.Length > 0 ? $", after a comma if {Words.Quote(_whole.Text)} picks something else." : ".")
        );

    // Closer matches first, so that 'user-1' does not also pick 'user-12'.
    private static List<int>? Matches(Label term, IReadOnlyList<Label> names, List<int> among)
    {
        Predicate<Label>[] tests =
        [
            name => name.Text == term.Text,
            name => name.Letters == term.Letters,
            name => name.HasWordsOf(term),
            name => name.Letters.Contains(term.Letters, StringComparison.Ordinal),
        ];
        return tests
            .Take(term.IsEmpty ? 1 : tests.Length)
            .Select(test => among.FindAll(index => test(names[index])))
            .FirstOrDefault(found => found.Count > 0);
    }
}
