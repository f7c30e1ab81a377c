using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>Gives each home its meter or driver: the one that the list of homes names, else the next in turn.</summary>
/// <param name="column">The list's column, load or trips.</param>
internal sealed class Dealer(string column, IReadOnlyList<SourceName> sources)
{
    public const string Load = "load";
    public const string Trips = "trips";

    private readonly Lazy<ILookup<string, int>[]> _lookups = new(() =>
        [
            Lookup(sources, source => [source.Name]),
            Lookup(sources, source => source.Id is null ? [] : [source.Id]),
            Lookup(sources, source => EndsOf(source.File)),
            // A spreadsheet drops the zeros at the start of a meter's number.
            Lookup(sources, source => source.Id is null ? [] : [source.Id.TrimStart('0')]),
        ]
    );

    /// <summary>For each home; empty where there is nothing to deal.</summary>
    public Dealt[] Deal(Scenario scenario)
    {
        var named = NamesIn(scenario);
        var copies = new int[sources.Count];
        var dealt = new Dealt[sources.Count == 0 ? 0 : scenario.Homes];
        for (var home = 0; home < dealt.Length; home++)
        {
            var source = named?[home] is { Length: > 0 } name ? Named(home, name) : home % sources.Count;
            dealt[home] = new(source, copies[source]++);
        }

        return dealt;
    }

    /// <summary>The list's column, with an empty text for a home that it says nothing of; null without one.</summary>
    public IReadOnlyList<string>? NamesIn(Scenario scenario) =>
        scenario.Population.List.FirstOrDefault(listed => listed.Key == column)?.Values;

    /// <summary>The sources that go by a name, in the closest way in which any does.</summary>
    public int[] Find(string name)
    {
        var wanted = name.Replace('\\', '/');
        return _lookups.Value.Select(names => names[wanted].ToArray()).FirstOrDefault(found => found.Length > 0) ?? [];
    }

    private static ILookup<string, int> Lookup(
        IReadOnlyList<SourceName> sources,
        Func<SourceName, IEnumerable<string>> namesOf
    ) =>
        sources
            .SelectMany((source, index) => namesOf(source).Distinct().Select(name => (Name: name, Index: index)))
            .ToLookup(entry => entry.Name.Replace('\\', '/'), entry => entry.Index);

    /// <summary>A file goes by the last parts of its path, with or without its extension.</summary>
    private static IEnumerable<string> EndsOf(string path)
    {
        var parts = path.Split('/', '\\');
        var ends = parts.Select((_, first) => string.Join('/', parts[first..]));
        return ends.SelectMany(end => new[] { end, end.LastIndexOf('.') > 0 ? end[..end.LastIndexOf('.')] : end });
    }

    private int Named(int home, string name)
    {
        var what = $"Home {home}'s {column} '{name[..Math.Min(name.Length, 80)]}'";
        return Find(name) switch
        {
            [var only] => only,
            [var first, var second, ..] => throw new BadInputException(
                $"{what} fits both {sources[first].Name} and {sources[second].Name}. "
                    + "Write one of those in the list of homes."
            ),
            _ => throw new BadInputException(
                $"{what} is not among the {column} files, nor an id in one. "
                    + $"Add its file or folder to the run's {column}, or correct the list of homes."
            ),
        };
    }
}
